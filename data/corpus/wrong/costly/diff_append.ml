(* Each literal is appended to a list. *)

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 and tous = ref [] in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do tous := !tous @ [ f.(i).(j) ] done
  done;
  List.iter (fun l -> d.(abs l) <- d.(abs l) + compare l 0) !tous;
  d
