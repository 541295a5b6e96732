(* The clause is copied first. *)

let supprimer_variable c i =
  let avant = Array.copy c in
  c.(i) <- avant.(avant.(0));
  c.(0) <- avant.(0) - 1
