(* Opened around every copy: the standard library, made to count its work. *)

module Array = Mines_array
module Bytes = Mines_bytes
module Hashtbl = Mines_hashtbl
module List = Mines_list
module Map = Mines_map
module Queue = Mines_queue
module Random = Mines_random
module Seq = Mines_seq
module Set = Mines_set
module String = Mines_string
module Sys = Mines_sys

let ( @ ) = Mines_list.append
let ( ^ ) a b = Mines_rt.allocate ((Stdlib.String.length a + Stdlib.String.length b) / 8); a ^ b
let exit = Mines_rt.exit

(* Nobody reads what a copy prints, so it need not be flushed line by line. *)
let print_newline () = print_char '\n'
let print_endline s = print_string s; print_newline ()
let prerr_endline s = prerr_string s; prerr_char '\n'
