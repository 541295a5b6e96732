(* The length is decreased first. *)

let supprimer_variable c i =
  c.(0) <- c.(0) - 1;
  c.(i) <- c.(c.(0))
