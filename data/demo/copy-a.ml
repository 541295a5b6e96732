(* Mines-Ponts 2010 : problème SAT *)

(* Q3 : F1 est satisfiable, et sa seule solution est x = 0, y = 0, z = 1, t = 0. *)
(* Q5 : 7 * 2^(n-3) *)
(* Q6 : max(F) >= 7m/8 *)
(* Q7 : 8 *)

(* Q8 : O(p), où p est la longueur de la clause. *)
let valeur_clause (c : int array) (v : bool array) : bool =
  let i = ref 1 in
  while !i <= c.(0) && v.(abs c.(!i)) <> (c.(!i) > 0) do incr i done;
  !i <= c.(0)

(* Q9 : O(l) *)
let satisfait_formule f v =
  let ok = ref true in
  for i = 1 to f.(0).(0) do ok := !ok && valeur_clause f.(i) v done;
  !ok

let rec resoudre_rec f v k =
  if k = f.(0).(1) then satisfait_formule f v
  else List.exists (fun b -> v.(k + 1) <- b; resoudre_rec f v (k + 1)) [ true; false ]

let resoudre f =
  let v = Array.make (1 + f.(0).(1)) false in
  v.(0) <- resoudre_rec f v 0;
  v

(* Q12 : O(l * 2^n) *)

(* Q14 : O(p) *)
let place c litt =
  let i = ref c.(0) in
  while !i > 0 && c.(!i) <> litt do decr i done;
  !i

let supprimer_variable c i =
  let dernier = c.(c.(0)) in
  c.(0) <- c.(0) - 1;
  c.(i) <- dernier

let supprimer_clause f i =
  let entete = f.(0) in
  f.(i) <- f.(entete.(0));
  entete.(0) <- entete.(0) - 1

let pour_chaque_litteral f action =
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do action f.(i).(j) done
  done

let calculer_diff f =
  let diff = Array.make (1 + f.(0).(1)) 0 in
  pour_chaque_litteral f (fun l -> diff.(abs l) <- diff.(abs l) + l / abs l);
  diff

(* Q18 : O(l) *)
let simplifier f a v =
  let p = if v then a else -a and m = f.(0).(0) in
  for i = m downto 1 do
    if place f.(i) p > 0 then supprimer_clause f i
  done;
  let restantes = f.(0).(0) in
  for i = restantes downto 1 do
    match place f.(i) (-p) with
    | 0 -> ()
    | j -> if f.(i).(0) = 1 then supprimer_clause f i else supprimer_variable f.(i) j
  done;
  m - restantes

(* Q19 : O(n * (n + l)) *)
let heuristique f =
  let v = Array.make (1 + f.(0).(1)) false and somme = ref 0 in
  while f.(0).(0) <> 0 do
    let diff = calculer_diff f and choix = ref (abs f.(1).(1)) in
    pour_chaque_litteral f (fun l -> if abs diff.(abs l) > abs diff.(!choix) then choix := abs l);
    v.(!choix) <- diff.(!choix) > 0;
    somme := !somme + simplifier f !choix v.(!choix)
  done;
  (!somme, v)

(* On sert toujours la clause la plus courte : il y a au plus une clause unitaire à la fois. *)
let calculer_solution f =
  let v = Array.make (1 + f.(0).(1)) false in
  while f.(0).(0) <> 0 do
    let courte = ref f.(1) in
    for i = 2 to f.(0).(0) do
      if f.(i).(0) < !courte.(0) then courte := f.(i)
    done;
    let l = !courte.(1) in
    v.(abs l) <- l > 0;
    ignore (simplifier f (abs l) (l > 0))
  done;
  v
