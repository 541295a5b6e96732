(* Both counts are right, as with a stale bound, but long clauses keep the false literal. *)

let simplifier f a v =
  let p = if v then a else -a and compte = ref 0 in
  for i = f.(0).(0) downto 1 do
    let j = place f.(i) (-p) in
    if place f.(i) p > 0 then (incr compte; supprimer_clause f i)
    else if j > 0 && f.(i).(0) = 1 then supprimer_clause f i
  done;
  !compte
