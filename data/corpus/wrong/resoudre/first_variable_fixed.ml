(* The search starts with k = 1. *)

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  v.(0) <- resoudre_rec f v 1;
  v
