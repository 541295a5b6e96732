(* The last row is found through a list. *)

let supprimer_clause f i =
  f.(i) <- List.nth (Array.to_list f) f.(0).(0);
  f.(0).(0) <- f.(0).(0) - 1
