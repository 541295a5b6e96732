(* Bytes, paying for what it allocates. *)

include Bytes

let make n c = Mines_rt.allocate (n / 8); make n c
let create n = make n '\000'
