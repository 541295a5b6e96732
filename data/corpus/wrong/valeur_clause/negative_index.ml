(* abs is missing. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to c.(0) do
    if v.(c.(i)) = (c.(i) > 0) then r := true
  done;
  !r
