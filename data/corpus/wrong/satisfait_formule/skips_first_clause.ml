(* The loop starts one row late. *)

let satisfait_formule f v =
  let r = ref true in
  for i = 2 to f.(0).(0) do
    if not (valeur_clause f.(i) v) then r := false
  done;
  !r
