(* The last clause is copied cell by cell, into a row that may be too short. *)

let supprimer_clause f i =
  let c = f.(f.(0).(0)) in
  for j = 0 to c.(0) do f.(i).(j) <- c.(j) done;
  f.(0).(0) <- f.(0).(0) - 1
