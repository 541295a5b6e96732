(* The cost of the helpers is not charged to their callers. *)

let place c litt =
  let rec depuis i = if i > c.(0) then 0 else if c.(i) = litt then i else depuis (i + 1) in
  depuis 1

let supprimer_variable c i =
  for j = i to c.(0) - 1 do c.(j) <- c.(j + 1) done;
  c.(0) <- c.(0) - 1

let supprimer_clause f i =
  for j = i to f.(0).(0) - 1 do f.(j) <- f.(j + 1) done;
  f.(0).(0) <- f.(0).(0) - 1

let calculer_diff f =
  Array.init (f.(0).(1) + 1) (fun a ->
    let d = ref 0 in
    for i = 1 to f.(0).(0) do
      for j = 1 to f.(i).(0) do
        if abs f.(i).(j) = a then d := !d + compare f.(i).(j) 0
      done
    done;
    !d)

let simplifier f a v =
  let p = if v then a else -a and compte = ref 0 in
  for i = f.(0).(0) downto 1 do
    let j = place f.(i) (-p) in
    if place f.(i) p > 0 then (incr compte; supprimer_clause f i)
    else if j > 0 && f.(i).(0) = 1 then supprimer_clause f i
    else if j > 0 then supprimer_variable f.(i) j
  done;
  !compte

let heuristique f =
  let n = f.(0).(1) in
  let v = Array.make (n + 1) false and libre = Array.make (n + 1) true and total = ref 0 in
  for _ = 1 to n do
    let d = calculer_diff f and a = ref 0 in
    for x = 1 to n do
      if libre.(x) && (!a = 0 || abs d.(x) > abs d.(!a)) then a := x
    done;
    libre.(!a) <- false;
    v.(!a) <- d.(!a) > 0;
    total := !total + simplifier f !a v.(!a)
  done;
  (!total, v)
