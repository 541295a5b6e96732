(* The count is forgotten. *)

let supprimer_clause f i = f.(i) <- f.(f.(0).(0))
