(* The same draws in every call, on every OCaml version. *)

module State = struct
  include Random.State

  let make_self_init () = make [| 2010 |]
end

let bits () =
  let state = Mines_rt.random_state in
  state := (!state * 2862933555777941757) + 3037000493;
  (!state lsr 30) land 0x3FFFFFFF

let int bound = if bound <= 0 then invalid_arg "Random.int" else bits () mod bound
let full_int = int
let int_in_range ~min ~max = min + int (max - min + 1)
let bool () = bits () land 0x20000000 <> 0
let float bound = bound *. float_of_int (bits ()) /. 1073741824.
let init seed = Mines_rt.random_state := seed
let self_init () = ()
