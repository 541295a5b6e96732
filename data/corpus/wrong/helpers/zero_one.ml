(* The reference stands in with integers for booleans, as the copy uses it. *)

let valeur_clause c v =
  let r = ref 0 in
  for i = 1 to c.(0) do r := max !r v.(abs c.(i)) done;
  !r

let satisfait_formule f v =
  let r = ref 1 in
  for i = 1 to f.(0).(0) do r := min !r (valeur_clause f.(i) v) done;
  !r
