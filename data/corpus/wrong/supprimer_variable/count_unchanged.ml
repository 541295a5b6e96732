(* The literal is only blanked. *)

let supprimer_variable (c : int array) i = c.(i) <- 0
