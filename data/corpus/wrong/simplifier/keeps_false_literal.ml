(* Only satisfied clauses are dealt with. *)

let simplifier f a v =
  let p = if v then a else -a and compte = ref 0 in
  for i = f.(0).(0) downto 1 do
    if place f.(i) p > 0 then (incr compte; supprimer_clause f i)
  done;
  !compte
