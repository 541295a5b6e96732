(* The size of the array bounds the search. *)

let place c litt =
  let rec depuis i = if i = Array.length c then 0 else if c.(i) = litt then i else depuis (i + 1) in
  depuis 1
