(* The last cell of the array fills the gap. *)

let supprimer_variable c i =
  c.(i) <- c.(Array.length c - 1);
  c.(0) <- c.(0) - 1
