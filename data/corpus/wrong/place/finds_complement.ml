(* Signs are ignored. *)

let place c litt =
  let rec depuis i = if i > c.(0) then 0 else if abs c.(i) = abs litt then i else depuis (i + 1) in
  depuis 1
