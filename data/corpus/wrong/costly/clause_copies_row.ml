(* The row that moves is copied, at the cost of its length. *)

let supprimer_clause f i =
  f.(i) <- Array.copy f.(f.(0).(0));
  f.(0).(0) <- f.(0).(0) - 1
