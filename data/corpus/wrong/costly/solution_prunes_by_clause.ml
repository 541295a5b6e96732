(* Backtracking over the clauses, each of which takes a free variable. *)

let calculer_solution f =
  let v = Array.make (f.(0).(1) + 1) false and prise = Array.make (f.(0).(1) + 1) false in
  let rec servir i j =
    i > f.(0).(0) || (j <= f.(i).(0) && (prendre i f.(i).(j) || servir i (j + 1)))
  and prendre i l =
    not prise.(abs l) && begin
      prise.(abs l) <- true;
      v.(abs l) <- l > 0;
      servir (i + 1) 1 || (prise.(abs l) <- false; false)
    end
  in
  ignore (servir 1 1);
  v
