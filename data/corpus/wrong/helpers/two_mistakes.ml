(* Two mistakes cost two questions, and each is diagnosed on its own. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to c.(0) - 1 do
    if v.(abs c.(i)) = (c.(i) > 0) then r := true
  done;
  !r

let satisfait_formule f v =
  let r = ref true in
  for i = 1 to f.(0).(0) do
    r := valeur_clause f.(i) v
  done;
  !r

let rec resoudre_rec f v k =
  if k = f.(0).(1) then satisfait_formule f v
  else
    (v.(k + 1) <- true; resoudre_rec f v (k + 1))
    || (v.(k + 1) <- false; resoudre_rec f v (k + 1))
