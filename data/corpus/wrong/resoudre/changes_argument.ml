(* The formula is simplified away, through a copy that shares its rows. *)

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  v.(0) <- resoudre_rec f v 0;
  let g = Array.copy f in
  while v.(0) && g.(0).(0) > 0 do
    assert (valeur_clause g.(g.(0).(0)) v);
    g.(0).(0) <- g.(0).(0) - 1
  done;
  v
