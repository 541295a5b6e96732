(* The caller relies on the quirk of one helper, and suffers from the fault of another. *)

let place c litt =
  let rec depuis i = if i > c.(0) then -1 else if c.(i) = litt then i else depuis (i + 1) in
  depuis 1

let supprimer_variable c i =
  c.(i) <- c.(c.(0));
  c.(0) <- c.(0) - 1

let supprimer_clause f (_i : int) = f.(0).(0) <- f.(0).(0) - 1

let simplifier f a v =
  let p = if v then a else -a and compte = ref 0 in
  for i = f.(0).(0) downto 1 do
    let j = place f.(i) (-p) in
    if place f.(i) p <> -1 then (incr compte; supprimer_clause f i)
    else if j <> -1 && f.(i).(0) = 1 then supprimer_clause f i
    else if j <> -1 then supprimer_variable f.(i) j
  done;
  !compte
