(* The index moves on after a removal. *)

let simplifier f a v =
  let p = if v then a else -a and compte = ref 0 in
  let ligne = ref 0 in
  while !ligne < f.(0).(0) do
    incr ligne;
    let i = !ligne in
    let j = place f.(i) (-p) in
    if place f.(i) p > 0 then (incr compte; supprimer_clause f i)
    else if j > 0 && f.(i).(0) = 1 then supprimer_clause f i
    else if j > 0 then supprimer_variable f.(i) j
  done;
  !compte
