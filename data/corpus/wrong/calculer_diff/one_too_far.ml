(* The inner loop goes one cell too far. *)

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) + 1 do
      let l = f.(i).(j) in
      if l > 0 then d.(l) <- d.(l) + 1 else d.(-l) <- d.(-l) - 1
    done
  done;
  d
