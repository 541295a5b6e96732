(* The later rows are shifted. *)

let supprimer_clause f i =
  for j = i to f.(0).(0) - 1 do f.(j) <- f.(j + 1) done;
  f.(0).(0) <- f.(0).(0) - 1
