(* The last row of the array fills the gap. *)

let supprimer_clause f i =
  f.(i) <- f.(Array.length f - 1);
  f.(0).(0) <- f.(0).(0) - 1
