(* The number of clauses ends the recursion. *)

let rec resoudre_rec f v k =
  if k >= f.(0).(0) then satisfait_formule f v
  else
    (v.(k + 1) <- true; resoudre_rec f v (k + 1))
    || (v.(k + 1) <- false; resoudre_rec f v (k + 1))
