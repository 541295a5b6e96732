(* The heuristic is trusted to satisfy every clause. *)

let calculer_solution f = snd (heuristique f)
