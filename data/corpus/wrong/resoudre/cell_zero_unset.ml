(* The answer of the search is dropped. *)

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  ignore (resoudre_rec f v 0);
  v
