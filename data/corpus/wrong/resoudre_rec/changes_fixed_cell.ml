(* Cell k is written instead of cell k + 1. *)

let rec resoudre_rec f v k =
  if k = f.(0).(1) then satisfait_formule f v
  else
    (v.(k) <- true; resoudre_rec f v (k + 1))
    || (v.(k) <- false; resoudre_rec f v (k + 1))
