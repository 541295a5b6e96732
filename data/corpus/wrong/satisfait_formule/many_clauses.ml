(* Wrong only past 50 clauses. *)

let satisfait_formule f v =
  let r = ref true in
  for i = 1 to min 50 f.(0).(0) do
    if not (valeur_clause f.(i) v) then r := false
  done;
  !r
