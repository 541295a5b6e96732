(* One helper has a syntax error, and another a type error. *)

let place c litt =
  let rec depuis i = if i > c.(0) then 0 else if c.(i) = litt i else depuis (i + 1) in
  depuis 1

let supprimer_variable c i =
  c.(i) <- c.(c.(0));
  c.(0) <- c.(0) -. 1

let supprimer_clause f i =
  f.(i) <- f.(f.(0).(0));
  f.(0).(0) <- f.(0).(0) - 1

let simplifier f a v =
  let p = if v then a else -a and compte = ref 0 in
  for i = f.(0).(0) downto 1 do
    let j = place f.(i) (-p) in
    if place f.(i) p > 0 then (incr compte; supprimer_clause f i)
    else if j > 0 && f.(i).(0) = 1 then supprimer_clause f i
    else if j > 0 then supprimer_variable f.(i) j
  done;
  !compte
