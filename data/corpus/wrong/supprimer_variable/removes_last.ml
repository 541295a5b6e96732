(* Only the length changes. *)

let supprimer_variable c (_i : int) = c.(0) <- c.(0) - 1
