(* The search starts one cell late. *)

let place c litt =
  let rec depuis i = if i > c.(0) then 0 else if c.(i) = litt then i else depuis (i + 1) in
  depuis 2
