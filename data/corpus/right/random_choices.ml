(* Random draws: a walk that repairs a false clause, and ties and zero diffs left to chance. *)

let () = Random.self_init ()

let heuristique f =
  let n = f.(0).(1) in
  let v = Array.init (n + 1) (fun _ -> Random.bool ()) and total = ref 0 in
  while f.(0).(0) > 0 do
    let d = calculer_diff f in
    let presentes = List.concat (List.init f.(0).(0) (fun i ->
      List.init f.(i + 1).(0) (fun j -> abs f.(i + 1).(j + 1)))) in
    let record = List.fold_left (fun r a -> max r (abs d.(a))) 0 presentes in
    let meilleures = List.filter (fun a -> abs d.(a) = record) presentes in
    let a = List.nth meilleures (Random.int (List.length meilleures)) in
    if d.(a) <> 0 then v.(a) <- d.(a) > 0;
    total := !total + simplifier f a v.(a)
  done;
  (!total, v)

let calculer_solution f =
  let v = Array.make (f.(0).(1) + 1) false in
  while not (satisfait_formule f v) do
    let c = f.(1 + Random.int f.(0).(0)) in
    if not (valeur_clause c v) then begin
      let a = abs c.(1 + Random.int c.(0)) in
      v.(a) <- not v.(a)
    end
  done;
  v
