(* The first clause is assumed to exist. *)

let satisfait_formule f v =
  let r = ref (valeur_clause f.(1) v) in
  for i = 2 to f.(0).(0) do
    if not (valeur_clause f.(i) v) then r := false
  done;
  !r
