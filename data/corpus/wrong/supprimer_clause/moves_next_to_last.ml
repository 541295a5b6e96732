(* The count is decreased first. *)

let supprimer_clause f i =
  f.(0).(0) <- f.(0).(0) - 1;
  f.(i) <- f.(f.(0).(0))
