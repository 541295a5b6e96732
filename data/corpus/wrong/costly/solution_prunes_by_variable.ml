(* Backtracking over the variables, which gives up on a false clause. *)

let calculer_solution f =
  let v = Array.make (f.(0).(1) + 1) false in
  let rec fausse c k j = j > c.(0) || (abs c.(j) <= k && v.(abs c.(j)) <> (c.(j) > 0) && fausse c k (j + 1)) in
  let rec impasse k i = i <= f.(0).(0) && (fausse f.(i) k 1 || impasse k (i + 1)) in
  let rec chercher k = not (impasse k 1) && (k = f.(0).(1) || essayer true k || essayer false k)
  and essayer b k = v.(k + 1) <- b; chercher (k + 1) in
  ignore (chercher 0);
  v
