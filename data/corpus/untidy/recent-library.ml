let place c l =
  match Array.find_index (( = ) l) (Array.sub c 1 c.(0)) with Some i -> i + 1 | None -> 0

let valeur_clause c v =
  let litteraux = List.take c.(0) (List.drop 1 (Array.to_list c)) in
  not (List.is_empty (List.filter (fun l -> v.(abs l) = (l > 0)) litteraux))

let supprimer_variable c i = ArrayLabels.blit ~src:c ~src_pos:c.(0) ~dst:c ~dst_pos:i ~len:1; c.(0) <- c.(0) - 1

let supprimer_clause f i =
  Array.unsafe_set f i (Stdlib.Array.unsafe_get f f.(0).(0));
  f.(0).(0) <- f.(0).(0) - 1

let satisfait_formule f v = Seq.init f.(0).(0) succ |> Seq.for_all (fun i -> valeur_clause f.(i) v)
