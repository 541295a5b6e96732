(* The bound is tested after the cell is read. *)

let valeur_clause c v =
  let rec depuis i = v.(abs c.(i)) = (c.(i) > 0) || (i <= c.(0) && depuis (i + 1)) in
  depuis 1
