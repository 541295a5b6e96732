(* The same formula, in another order, is left after the call; a global table is reset each time. *)

let satisfait_formule f v =
  let m = f.(0).(0) in
  let clauses = Array.sub f 1 m in
  Array.stable_sort (fun a b -> compare a.(0) b.(0)) clauses;
  Array.blit clauses 0 f 1 m;
  Array.for_all (fun c -> valeur_clause c v) clauses

let table = Hashtbl.create 16

let calculer_diff f =
  Hashtbl.reset table;
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do Hashtbl.add table f.(i).(j) i done
  done;
  let nombre l = List.length (Hashtbl.find_all table l) in
  Array.init (f.(0).(1) + 1) (fun a -> nombre a - nombre (-a))
