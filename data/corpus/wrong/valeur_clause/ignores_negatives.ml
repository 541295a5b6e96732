(* Only positive literals count. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to c.(0) do
    if c.(i) > 0 && v.(c.(i)) then r := true
  done;
  !r
