(* Every valuation is tried. *)

let calculer_solution f = resoudre f
