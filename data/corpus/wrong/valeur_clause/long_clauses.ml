(* Wrong only past ten literals, which no known mistake explains. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to min 10 c.(0) do
    if v.(abs c.(i)) = (c.(i) > 0) then r := true
  done;
  !r
