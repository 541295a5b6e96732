(* Every cell but the first is read. *)

let valeur_clause c v =
  List.exists (fun l -> v.(abs l) = (l > 0)) (List.tl (Array.to_list c))
