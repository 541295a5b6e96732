(* Q7 : 8 *)

let valeur_clause c v =
  let b = ref false and i = ref 1 in
  while not !b && !i <= c.(0) do
    b := if c.(!i) > 0 then v.(c.(!i)) else not v.(abs c.(!i));
    i := !i + 1
  done;
  !b

let satisfait_formule f v =
  let b = ref true and i = ref 1 in
  while !b && !i <= f.(0).(0) do
    b := valeur_clause f.(!i) v;
    i := !i + 1
  done;
  !b

let rec resoudre_rec f v k =
  if k = f.(0).(1) then satisfait_formule f v
  else begin
    v.(k + 1) <- true;
    let b1 = resoudre_rec f v (k + 1) in
    v.(k + 1) <- false;
    let b2 = resoudre_rec f v (k + 1) in
    b1 || b2
  end

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) true in
  v.(0) <- resoudre_rec f v 0;
  v

let place c l =
  let i = ref 1 and r = ref 0 in
  while !r = 0 && !i <= c.(0) do
    if c.(!i) = l then r := !i;
    i := !i + 1
  done;
  !r

let supprimer_variable c i =
  c.(i) <- c.(c.(0));
  c.(0) <- c.(0) - 1

let supprimer_clause f i =
  f.(i) <- f.(f.(0).(0));
  f.(0).(0) <- f.(0).(0) - 1

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do
      let x = abs f.(i).(j) in
      d.(x) <- if f.(i).(j) = x then d.(x) + 1 else d.(x) - 1
    done
  done;
  d

let simplifier f a v =
  let p = if v then a else 0 - a in
  let s = ref 0 and i = ref f.(0).(0) in
  while !i >= 1 do
    let c = f.(!i) in
    if place c p >= 1 then (s := !s + 1; supprimer_clause f !i)
    else if place c (0 - p) >= 1 then begin
      supprimer_variable c (place c (0 - p));
      if c.(0) = 0 then supprimer_clause f !i
    end;
    i := !i - 1
  done;
  !s

let indice_max d =
  let k = ref 1 in
  for i = 2 to Array.length d - 1 do
    if abs d.(i) > abs d.(!k) then k := i
  done;
  !k

let heuristique f =
  let v = Array.make (f.(0).(1) + 1) false and s = ref 0 in
  while f.(0).(0) > 0 do
    let d = calculer_diff f in
    let a = indice_max d in
    v.(a) <- d.(a) > 0;
    s := !s + simplifier f a v.(a)
  done;
  (!s, v)
