(* Every valuation is listed first. *)

let calculer_solution f =
  let rec toutes n =
    if n = 0 then [ [] ] else List.concat_map (fun v -> [ true :: v; false :: v ]) (toutes (n - 1))
  in
  List.find (satisfait_formule f) (List.map (fun v -> Array.of_list (true :: v)) (toutes f.(0).(1)))
