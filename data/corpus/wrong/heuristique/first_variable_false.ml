(* Variable 1 is never made true, although it is chosen only once. *)

let heuristique f =
  let n = f.(0).(1) in
  let v = Array.make (n + 1) false and libre = Array.make (n + 1) true and total = ref 0 in
  for _ = 1 to n do
    let d = calculer_diff f and a = ref 0 in
    for x = 1 to n do
      if libre.(x) && (!a = 0 || abs d.(x) > abs d.(!a)) then a := x
    done;
    libre.(!a) <- false;
    v.(!a) <- d.(!a) > 0;
    total := !total + simplifier f !a v.(!a)
  done;
  v.(1) <- false;
  (!total, v)
