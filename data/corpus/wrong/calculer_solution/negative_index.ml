(* abs is missing. *)

let calculer_solution f =
  let v = Array.make (f.(0).(1) + 1) false in
  while f.(0).(0) > 0 do
    let l = ref f.(1).(1) in
    for i = 1 to f.(0).(0) do
      if f.(i).(0) = 1 then l := f.(i).(1)
    done;
    v.(!l) <- !l > 0;
    ignore (simplifier f (abs !l) (!l > 0))
  done;
  v
