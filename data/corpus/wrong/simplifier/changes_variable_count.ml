(* The variable is taken out of the count. *)

let simplifier f a v =
  let p = if v then a else -a and compte = ref 0 in
  for i = f.(0).(0) downto 1 do
    let j = place f.(i) (-p) in
    if place f.(i) p > 0 then (incr compte; supprimer_clause f i)
    else if j > 0 && f.(i).(0) = 1 then supprimer_clause f i
    else if j > 0 then supprimer_variable f.(i) j
  done;
  f.(0).(1) <- f.(0).(1) - 1;
  !compte
