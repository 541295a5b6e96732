(* The first clause that is left is served, even when another has a single literal. *)

let calculer_solution f =
  let v = Array.make (f.(0).(1) + 1) false in
  while f.(0).(0) > 0 do
    let l = f.(1).(1) in
    v.(abs l) <- l > 0;
    ignore (simplifier f (abs l) (l > 0))
  done;
  v
