(* A clause that a repair makes false may have been passed already. *)

let calculer_solution f =
  let v = Array.make (f.(0).(1) + 1) false in
  for j = 1 to 2 do
    for i = 1 to f.(0).(0) do
      if not (valeur_clause f.(i) v) then v.(abs f.(i).(j)) <- f.(i).(j) > 0
    done
  done;
  v
