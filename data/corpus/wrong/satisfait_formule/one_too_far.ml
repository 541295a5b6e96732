(* The loop goes one row too far. *)

let satisfait_formule f v =
  let r = ref true in
  for i = 1 to f.(0).(0) + 1 do
    if not (valeur_clause f.(i) v) then r := false
  done;
  !r
