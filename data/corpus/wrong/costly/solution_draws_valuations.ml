(* Valuations are drawn until one is a solution. *)

let rec calculer_solution f =
  let v = Array.init (f.(0).(1) + 1) (fun _ -> Random.bool ()) in
  if satisfait_formule f v then v else calculer_solution f
