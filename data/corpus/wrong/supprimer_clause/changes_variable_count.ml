(* The wrong count is decreased. *)

let supprimer_clause f i =
  f.(i) <- f.(f.(0).(0));
  f.(0).(1) <- f.(0).(1) - 1
