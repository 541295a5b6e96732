(* Variable 1 is chosen for ever once every diff is zero. *)

let heuristique f =
  let v = Array.make (f.(0).(1) + 1) false and total = ref 0 in
  while f.(0).(0) > 0 do
    let d = calculer_diff f and a = ref 1 in
    for x = 2 to f.(0).(1) do
      if abs d.(x) > abs d.(!a) then a := x
    done;
    v.(!a) <- d.(!a) > 0;
    total := !total + simplifier f !a v.(!a)
  done;
  (!total, v)
