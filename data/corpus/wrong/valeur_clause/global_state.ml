(* The reference is shared by all calls. *)

let r = ref false

let valeur_clause c v =
  for i = 1 to c.(0) do
    if v.(abs c.(i)) = (c.(i) > 0) then r := true
  done;
  !r
