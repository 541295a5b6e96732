(* The search fills another array. *)

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  v.(0) <- resoudre_rec f (Array.copy v) 0;
  v
