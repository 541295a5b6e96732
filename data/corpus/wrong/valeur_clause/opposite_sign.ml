(* The test on the sign is reversed. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to c.(0) do
    if v.(abs c.(i)) = (c.(i) < 0) then r := true
  done;
  !r
