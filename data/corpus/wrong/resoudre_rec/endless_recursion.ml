(* k never grows. *)

let rec resoudre_rec f v k =
  if k = f.(0).(1) then satisfait_formule f v
  else
    (v.(k + 1) <- true; resoudre_rec f v k)
    || (v.(k + 1) <- false; resoudre_rec f v k)
