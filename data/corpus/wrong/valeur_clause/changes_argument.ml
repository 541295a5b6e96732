(* The clause is used up as it is read. *)

let rec valeur_clause c v =
  let p = c.(0) in
  p > 0 && (v.(abs c.(p)) = (c.(p) > 0) || (c.(0) <- p - 1; valeur_clause c v))
