(* It loops on any clause, so zero diffs are not to blame. *)

let heuristique f =
  let v = Array.make (f.(0).(1) + 1) false and total = ref 0 in
  while f.(0).(0) > 0 do
    let d = calculer_diff f and a = ref 1 in
    for x = 2 to f.(0).(1) do
      if abs d.(x) > abs d.(!a) then a := x
    done;
    v.(!a) <- d.(!a) > 0;
    total := !total + simplifier (Array.map Array.copy f) !a v.(!a)
  done;
  (!total, v)
