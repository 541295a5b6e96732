(* It loops on every formula, so the empty one is not to blame. *)

let satisfait_formule f v =
  let i = ref 0 and r = ref true in
  while !i <= f.(0).(0) do
    if !i > 0 then r := !r && valeur_clause f.(!i) v
  done;
  !r
