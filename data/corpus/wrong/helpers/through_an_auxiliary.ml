(* The wrong helper is reached through an auxiliary function. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to c.(0) - 1 do
    if v.(abs c.(i)) = (c.(i) > 0) then r := true
  done;
  !r

let fausse v c = not (valeur_clause c v)

let satisfait_formule f v = not (Array.exists (fausse v) (Array.sub f 1 f.(0).(0)))
