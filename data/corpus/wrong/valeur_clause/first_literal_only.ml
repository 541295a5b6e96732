(* The recursive call is forgotten. *)

let valeur_clause c v =
  let depuis i = if i > c.(0) then false else v.(abs c.(i)) = (c.(i) > 0) in
  depuis 1
