(* The size of the array bounds the loop. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to Array.length c - 1 do
    if v.(abs c.(i)) = (c.(i) > 0) then r := true
  done;
  !r
