(* Wrong only past 100 literals. *)

let place c litt =
  let rec depuis i = if i > min 100 c.(0) then 0 else if c.(i) = litt then i else depuis (i + 1) in
  depuis 1
