(* The length is taken for a literal. *)

let place c litt =
  let rec depuis i = if i > c.(0) then 0 else if c.(i) = litt then i else depuis (i + 1) in
  depuis 0
