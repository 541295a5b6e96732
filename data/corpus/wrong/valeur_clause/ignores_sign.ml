(* Every literal is read as its variable. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to c.(0) do
    if v.(abs c.(i)) then r := true
  done;
  !r
