(* A mark must not depend on the clock. *)

include Sys

let time () = 0.
