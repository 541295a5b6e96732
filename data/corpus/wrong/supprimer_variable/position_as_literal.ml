(* i is taken for the literal. *)

let supprimer_variable c i =
  let j = place c i in
  if j > 0 then (c.(j) <- c.(c.(0)); c.(0) <- c.(0) - 1)
