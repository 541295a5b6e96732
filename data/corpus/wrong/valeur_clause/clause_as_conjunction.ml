(* Every literal must be true. *)

let valeur_clause c v =
  let r = ref true in
  for i = 1 to c.(0) do
    r := !r && v.(abs c.(i)) = (c.(i) > 0)
  done;
  !r
