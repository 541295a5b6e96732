(* The search starts from the first variable. *)

let resoudre_rec f v _k =
  let rec depuis i =
    if i > f.(0).(1) then satisfait_formule f v
    else (v.(i) <- true; depuis (i + 1)) || (v.(i) <- false; depuis (i + 1))
  in
  depuis 1
