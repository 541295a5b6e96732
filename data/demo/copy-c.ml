(* Q5 : 7 * 2^(n-3) *)
(* Q7 : 7 *)

(* Question 8 *)
let valeur_clause c t =
  let res = ref false in
  for i = 1 to Array.length c - 1 do
    let x = c.(i) in
    if (x > 0 && t.(x)) || (x < 0 && not t.(-x)) then res := true
  done;
  !res;;

(* Question 9 *)
let satisfait_formule f t =
  let res = ref true in
  for i = 1 to f.(0).(0) do
    if not (valeur_clause f.(i) t) then res := false
  done;
  !res;;

(* Question 10 *)
let rec resoudre_rec f t k =
  let n = f.(0).(1) in
  if k = n then satisfait_formule f t
  else (t.(k+1) <- false; resoudre_rec f t (k+1))
    || (t.(k+1) <- true; resoudre_rec f t (k+1));;

(* Question 11 *)
let resoudre f =
  let n = f.(0).(1) in
  let t = Array.make (n+1) false in
  let b = resoudre_rec f t 0 in
  t.(0) <- b;
  t;;

(* Question 14 *)
let place c x =
  let rec cherche i =
    if i > c.(0) then 0
    else if c.(i) = x then i
    else cherche (i+1)
  in cherche 1;;

(* Question 15 *)
let supprimer_variable c i =
  c.(i) <- c.(c.(0));
  c.(0) <- c.(0) - 1;;

(* Question 16 *)
let supprimer_clause f i =
  let m = f.(0).(0) in
  f.(i) <- f.(m);
  f.(0).(0) <- m - 1;;

(* Question 17 *)
let calculer_diff f =
  let n = f.(0).(1) and m = f.(0).(0) in
  let t = Array.make (n+1) 0 in
  for i = 1 to m do
    let c = f.(i) in
    for j = 1 to c.(0) do
      if c.(j) > 0 then t.(c.(j)) <- t.(c.(j)) + 1
      else t.(-c.(j)) <- t.(-c.(j)) - 1
    done
  done;
  t;;

(* Question 18 *)
let simplifier f a v =
  let p = if v then a else -a in
  let nb = ref 0 in
  for i = 1 to f.(0).(0) do
    if place f.(i) p <> 0 then (supprimer_clause f i; incr nb)
    else begin
      let k = place f.(i) (-p) in
      if k <> 0 then begin
        supprimer_variable f.(i) k;
        if f.(i).(0) = 0 then supprimer_clause f i
      end
    end
  done;
  !nb;;

(* Question 19 *)
let heuristique f =
  let n = f.(0).(1) in
  let t = Array.make (n+1) false and nb = ref 0 in
  while f.(0).(0) > 0 do
    let d = calculer_diff f in
    let a = ref (abs f.(1).(1)) in
    for i = 1 to n do
      if abs d.(i) > abs d.(!a) then a := i
    done;
    t.(!a) <- d.(!a) > 0;
    nb := !nb + simplifier f !a t.(!a)
  done;
  !nb, t;;
