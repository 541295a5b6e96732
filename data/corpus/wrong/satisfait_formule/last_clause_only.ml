(* Each turn overwrites the result. *)

let satisfait_formule f v =
  let r = ref true in
  for i = 1 to f.(0).(0) do
    r := valeur_clause f.(i) v
  done;
  !r
