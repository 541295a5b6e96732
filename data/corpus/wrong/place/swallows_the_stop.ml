(* An endless loop inside a handler that catches everything. *)

let place c litt =
  let i = ref 1 and fini = ref false in
  while not !fini do
    try if c.(!i) = litt then fini := true else incr i with _ -> ()
  done;
  !i
