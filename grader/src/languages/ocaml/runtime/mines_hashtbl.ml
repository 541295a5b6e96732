(* Hashtbl, paying for whole-table work, and never randomised. *)

include Hashtbl
open Mines_rt

let create ?random:(_ : bool option) n = allocate n; create ~random:false n
let randomize () = ()
let copy table = allocate (length table); copy table
let iter f table = work (length table); iter f table
let fold f table x = work (length table); fold f table x
let find_all table key = let found = find_all table key in work (List.length found); found
