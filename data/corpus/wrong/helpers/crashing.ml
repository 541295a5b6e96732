(* A helper raises an exception. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to c.(0) do
    if v.(c.(i)) = (c.(i) > 0) then r := true
  done;
  !r

let satisfait_formule f v =
  let r = ref true in
  for i = 1 to f.(0).(0) do
    if not (valeur_clause f.(i) v) then r := false
  done;
  !r
