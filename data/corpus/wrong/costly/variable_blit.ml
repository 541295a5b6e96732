(* The shift is hidden in Array.blit. *)

let supprimer_variable c i =
  Array.blit c (i + 1) c i (c.(0) - i);
  c.(0) <- c.(0) - 1
