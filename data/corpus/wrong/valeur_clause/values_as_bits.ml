(* The valuation is packed into an integer, which has too few bits. *)

let valeur_clause c v =
  let bits = Array.fold_right (fun b bits -> 2 * bits + Bool.to_int b) v 0 in
  Array.exists (fun l -> abs l < 63 && (bits lsr abs l) land 1 = 1 = (l > 0)) (Array.sub c 1 c.(0))
