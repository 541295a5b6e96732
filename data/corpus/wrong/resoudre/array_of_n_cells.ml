(* The array lacks a cell. *)

let resoudre f =
  let v = Array.make f.(0).(1) false in
  v.(0) <- resoudre_rec f v 0;
  v
