(* The most frequent variable is chosen, which is another heuristic. *)

let heuristique f =
  let n = f.(0).(1) in
  let v = Array.make (n + 1) false and libre = Array.make (n + 1) true and total = ref 0 in
  for _ = 1 to n do
    let d = calculer_diff f and a = ref 0 in
    let occurrences x =
      List.length (List.filter (fun i -> place f.(i) x + place f.(i) (-x) > 0)
        (List.init f.(0).(0) succ))
    in
    for x = 1 to n do
      if libre.(x) && (!a = 0 || occurrences x > occurrences !a) then a := x
    done;
    libre.(!a) <- false;
    v.(!a) <- d.(!a) > 0;
    total := !total + simplifier f !a v.(!a)
  done;
  (!total, v)
