(* The earlier literals are shifted, which is free for the first. *)

let supprimer_variable c i =
  for j = i downto 2 do c.(j) <- c.(j - 1) done;
  c.(1) <- c.(c.(0));
  c.(0) <- c.(0) - 1
