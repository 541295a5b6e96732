(* Each turn overwrites the result. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to c.(0) do
    r := v.(abs c.(i)) = (c.(i) > 0)
  done;
  !r
