(* No loop and no reference. Ties go to the highest variable, true at diff = 0. *)

let valeur_clause c v =
  let rec aux i =
    if i = 0 then false
    else if v.(abs c.(i)) = (c.(i) > 0) then true
    else aux (i - 1)
  in
  aux c.(0)

let satisfait_formule f v =
  let rec aux = function
    | 0 -> true
    | i -> valeur_clause f.(i) v && aux (i - 1)
  in
  aux f.(0).(0)

let rec resoudre_rec f v k =
  if k >= f.(0).(1) then satisfait_formule f v
  else
    resoudre_rec f v (k + 1)
    || (v.(k + 1) <- not v.(k + 1); resoudre_rec f v (k + 1))

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) true in
  let satisfiable = resoudre_rec f v 0 in
  v.(0) <- satisfiable;
  v

let place c litt =
  let rec aux i = if i > c.(0) then 0 else if c.(i) = litt then i else aux (i + 1) in
  aux 1

let echanger t i j =
  let x = t.(i) in
  t.(i) <- t.(j);
  t.(j) <- x

let supprimer_variable c i =
  echanger c i c.(0);
  c.(0) <- pred c.(0)

let supprimer_clause f i =
  f.(0).(0) <- f.(0).(0) - 1;
  f.(i) <- f.(f.(0).(0) + 1)

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 in
  let rec aux i j =
    if i > f.(0).(0) then d
    else if j > f.(i).(0) then aux (i + 1) 1
    else begin
      let a = abs f.(i).(j) in
      d.(a) <- d.(a) + f.(i).(j) / a;
      aux i (j + 1)
    end
  in
  aux 1 1

let simplifier f a v =
  let p = if v then a else -a in
  let rec aux i =
    if i = 0 then 0
    else
      match place f.(i) p, place f.(i) (-p) with
      | 0, 0 -> aux (i - 1)
      | 0, _ when f.(i).(0) = 1 -> supprimer_clause f i; aux (i - 1)
      | 0, j -> supprimer_variable f.(i) j; aux (i - 1)
      | _ -> supprimer_clause f i; 1 + aux (i - 1)
  in
  aux f.(0).(0)

let heuristique f =
  let v = Array.make (f.(0).(1) + 1) true in
  let rec meilleure d a x =
    if x = 0 then a else meilleure d (if abs d.(x) > abs d.(a) then x else a) (x - 1)
  in
  let rec aux total =
    if f.(0).(0) = 0 then (total, v)
    else begin
      let d = calculer_diff f in
      let a = meilleure d (abs f.(1).(1)) f.(0).(1) in
      v.(a) <- d.(a) >= 0;
      aux (total + simplifier f a v.(a))
    end
  in
  aux 0

(* A walk in the graph of the clauses: a clause takes a free variable, and the clause that this
   deprives of a literal is served next. *)
let calculer_solution f =
  let n = f.(0).(1) and m = f.(0).(0) in
  let v = Array.make (n + 1) false and prise = Array.make (n + 1) false in
  let servie = Array.make (m + 1) false in
  let rec clause_de l i = if i = 0 || place f.(i) l > 0 then i else clause_de l (i - 1) in
  let rec servir i j =
    if i > 0 && not servie.(i) then begin
      let l = f.(i).(j) in
      if prise.(abs l) then servir i (j + 1)
      else begin
        prise.(abs l) <- true;
        v.(abs l) <- l > 0;
        servie.(i) <- true;
        servir (clause_de (-l) m) 1
      end
    end
  in
  let rec toutes i = if i > m then v else (servir i 1; toutes (i + 1)) in
  toutes 1
