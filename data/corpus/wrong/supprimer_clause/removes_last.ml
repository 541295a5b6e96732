(* The row is moved the wrong way. *)

let supprimer_clause f i =
  f.(f.(0).(0)) <- f.(i);
  f.(0).(0) <- f.(0).(0) - 1
