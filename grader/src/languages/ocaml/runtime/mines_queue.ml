(* Queue, paying for what it allocates. *)

include Queue

let copy q = Mines_rt.allocate (length q); copy q
