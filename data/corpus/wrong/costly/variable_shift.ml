(* The later literals are shifted. *)

let supprimer_variable c i =
  for j = i to c.(0) - 1 do c.(j) <- c.(j + 1) done;
  c.(0) <- c.(0) - 1
