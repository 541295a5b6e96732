(* Unit propagation, where only the first guess can be undone. *)

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  let rec chercher premier clauses =
    let poser premier l =
      v.(abs l) <- l > 0;
      let restantes = List.filter (fun c -> not (List.mem l c)) clauses in
      chercher premier (List.map (List.filter (( <> ) (-l))) restantes)
    in
    match List.sort (fun a b -> List.length a - List.length b) clauses with
    | [] -> true
    | [] :: _ -> false
    | [ l ] :: _ -> poser premier l
    | (l :: _) :: _ -> poser false l || (premier && poser false (-l))
  in
  let liste i = List.init f.(i + 1).(0) (fun j -> f.(i + 1).(j + 1)) in
  v.(0) <- chercher true (List.init f.(0).(0) liste);
  v
