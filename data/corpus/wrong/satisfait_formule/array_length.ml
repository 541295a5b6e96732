(* The size of the array bounds the loop. *)

let satisfait_formule f v =
  let r = ref true in
  for i = 1 to Array.length f - 1 do
    if not (valeur_clause f.(i) v) then r := false
  done;
  !r
