(* Positions count from 0. *)

let place c litt =
  let rec depuis i = if i > c.(0) then 0 else if c.(i) = litt then i - 1 else depuis (i + 1) in
  depuis 1
