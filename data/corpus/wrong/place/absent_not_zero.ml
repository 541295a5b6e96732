(* An absent literal gives -1. *)

let place c litt =
  let rec depuis i = if i > c.(0) then -1 else if c.(i) = litt then i else depuis (i + 1) in
  depuis 1
