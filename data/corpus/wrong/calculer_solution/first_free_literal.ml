(* Each clause takes its first free variable. *)

let calculer_solution f =
  let v = Array.make (f.(0).(1) + 1) false and prises = ref [] in
  for i = 1 to f.(0).(0) do
    let litteraux = Array.to_list (Array.sub f.(i) 1 f.(i).(0)) in
    match List.filter (fun l -> not (List.mem (abs l) !prises)) litteraux with
    | [] -> ()
    | l :: _ -> prises := abs l :: !prises; v.(abs l) <- l > 0
  done;
  v
