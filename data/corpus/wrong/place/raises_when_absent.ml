(* An absent literal raises an exception. *)

let place c litt =
  let rec depuis i = if i > c.(0) then raise Not_found else if c.(i) = litt then i else depuis (i + 1) in
  depuis 1
