(* Unit propagation, with guesses that are never undone. *)

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  let rec chercher clauses =
    let poser l =
      v.(abs l) <- l > 0;
      let restantes = List.filter (fun c -> not (List.mem l c)) clauses in
      chercher (List.map (List.filter (( <> ) (-l))) restantes)
    in
    match List.sort (fun a b -> List.length a - List.length b) clauses with
    | [] -> true
    | [] :: _ -> false
    | (l :: _) :: _ -> poser l
  in
  let liste i = List.init f.(i + 1).(0) (fun j -> f.(i + 1).(j + 1)) in
  v.(0) <- chercher (List.init f.(0).(0) liste);
  v
