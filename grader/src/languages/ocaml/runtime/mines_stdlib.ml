(* What a copy reaches under the names Stdlib and Pervasives. *)

include Stdlib
include Mines_prelude
