(* String, paying for what it allocates. *)

include String

let make n c = Mines_rt.allocate (n / 8); make n c
let init n f = Mines_rt.allocate (n / 8); init n f
