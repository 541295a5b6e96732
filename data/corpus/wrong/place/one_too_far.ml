(* The cell is read before the bound is tested. *)

let place c litt =
  let rec depuis i = if c.(i) = litt then i else if i > c.(0) then 0 else depuis (i + 1) in
  depuis 1
