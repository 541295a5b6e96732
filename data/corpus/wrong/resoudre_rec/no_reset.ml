(* The first try counts on the cell being false. *)

let rec resoudre_rec f v k =
  if k = f.(0).(1) then satisfait_formule f v
  else
    resoudre_rec f v (k + 1)
    || (v.(k + 1) <- true; resoudre_rec f v (k + 1))
