(* Loops and references throughout. Ties go to the lowest variable, false at diff = 0. *)

let valeur_clause c v =
  let vraie = ref false in
  for i = 1 to c.(0) do
    if c.(i) > 0 && v.(c.(i)) then vraie := true;
    if c.(i) < 0 && not v.(- c.(i)) then vraie := true
  done;
  !vraie

let satisfait_formule f v =
  let i = ref 1 in
  while !i <= f.(0).(0) && valeur_clause f.(!i) v do
    incr i
  done;
  !i > f.(0).(0)

let rec resoudre_rec f v k =
  if k = f.(0).(1) then satisfait_formule f v
  else begin
    v.(k + 1) <- true;
    if resoudre_rec f v (k + 1) then true
    else begin
      v.(k + 1) <- false;
      resoudre_rec f v (k + 1)
    end
  end

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  if resoudre_rec f v 0 then v.(0) <- true;
  v

let place c litt =
  let position = ref 0 in
  for i = 1 to c.(0) do
    if c.(i) = litt then position := i
  done;
  !position

let supprimer_variable c i =
  let p = c.(0) in
  c.(i) <- c.(p);
  c.(0) <- p - 1

let supprimer_clause f i =
  let m = f.(0).(0) in
  f.(i) <- f.(m);
  f.(0).(0) <- m - 1

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do
      let l = f.(i).(j) in
      if l > 0 then d.(l) <- d.(l) + 1 else d.(-l) <- d.(-l) - 1
    done
  done;
  d

let simplifier f a v =
  let p = if v then a else -a in
  let compte = ref 0 and i = ref 1 in
  while !i <= f.(0).(0) do
    if place f.(!i) p <> 0 then begin
      supprimer_clause f !i;
      incr compte
    end else begin
      let j = place f.(!i) (-p) in
      if j <> 0 then supprimer_variable f.(!i) j;
      if f.(!i).(0) = 0 then supprimer_clause f !i else incr i
    end
  done;
  !compte

let heuristique f =
  let n = f.(0).(1) in
  let v = Array.make (n + 1) false and fixee = Array.make (n + 1) false in
  let total = ref 0 in
  while f.(0).(0) > 0 do
    let d = calculer_diff f in
    let a = ref 0 and record = ref (-1) in
    for x = 1 to n do
      if not fixee.(x) && abs d.(x) > !record then begin
        a := x;
        record := abs d.(x)
      end
    done;
    fixee.(!a) <- true;
    v.(!a) <- d.(!a) > 0;
    total := !total + simplifier f !a v.(!a)
  done;
  (!total, v)

(* Unit propagation never meets a conflict: a choice shortens one clause at most. *)
let calculer_solution f =
  let v = Array.make (f.(0).(1) + 1) false in
  while f.(0).(0) > 0 do
    let l = ref f.(1).(1) in
    for i = 1 to f.(0).(0) do
      if f.(i).(0) = 1 then l := f.(i).(1)
    done;
    v.(abs !l) <- !l > 0;
    ignore (simplifier f (abs !l) (!l > 0))
  done;
  v
