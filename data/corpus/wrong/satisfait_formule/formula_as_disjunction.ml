(* One true clause is enough. *)

let satisfait_formule f v =
  let r = ref false in
  for i = 1 to f.(0).(0) do
    if valeur_clause f.(i) v then r := true
  done;
  !r
