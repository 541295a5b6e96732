(* The loop starts at row 0. *)

let satisfait_formule f v =
  let r = ref true in
  for i = 0 to f.(0).(0) do
    if not (valeur_clause f.(i) v) then r := false
  done;
  !r
