(* A variable that has its value is chosen again, and loses it. *)

let heuristique f =
  let v = Array.make (f.(0).(1) + 1) false and total = ref 0 in
  for _ = 1 to f.(0).(1) do
    let d = calculer_diff f and a = ref 1 in
    for x = 2 to f.(0).(1) do
      if abs d.(x) > abs d.(!a) then a := x
    done;
    v.(!a) <- d.(!a) > 0;
    total := !total + simplifier f !a v.(!a)
  done;
  (!total, v)
