(* DM d'option informatique, en style fonctionnel. *)

(* Q7 : il faut au moins 8 clauses. *)

let intervalle a b = List.init (max 0 (b - a + 1)) (( + ) a)
let contenu t taille = List.map (Array.get t) (intervalle 1 taille)
let litteraux c = contenu c c.(0)
let clauses f = contenu f f.(0).(0)

let valeur_clause c valuation =
  litteraux c |> List.exists (fun l -> valuation.(abs l) = (l > 0))

let satisfait_formule f valuation =
  clauses f |> List.for_all (fun c -> valeur_clause c valuation)

let rec resoudre_rec f valuation k =
  match f.(0).(1) - k with
  | 0 -> satisfait_formule f valuation
  | _ ->
    let avec b = valuation.(succ k) <- b; resoudre_rec f valuation (succ k) in
    avec true || avec false

let resoudre f =
  let valuation = Array.make (succ f.(0).(1)) true in
  if not (resoudre_rec f valuation 0) then valuation.(0) <- false;
  valuation

(* Q12 : O(2^n * l) *)

let place c litt =
  intervalle 1 c.(0) |> List.find_opt (fun i -> c.(i) = litt) |> Option.value ~default:0

let supprimer_variable c i = c.(i) <- c.(c.(0)); c.(0) <- pred c.(0)

let supprimer_clause f i = f.(i) <- f.(f.(0).(0)); f.(0).(0) <- pred f.(0).(0)

let calculer_diff f =
  let diff = Array.make (succ f.(0).(1)) 0 in
  clauses f |> List.concat_map litteraux
  |> List.iter (fun l -> diff.(abs l) <- (if l > 0 then succ else pred) diff.(abs l));
  diff

let simplifier f a v =
  let p = if v then a else -a in
  let traiter compte i =
    let j = place f.(i) (-p) and satisfaite = place f.(i) p > 0 in
    if j > 0 then supprimer_variable f.(i) j;
    if satisfaite || f.(i).(0) = 0 then supprimer_clause f i;
    if satisfaite then compte + 1 else compte
  in
  List.fold_left traiter 0 (List.rev (intervalle 1 f.(0).(0)))

let heuristique f =
  let valuation = Array.make (succ f.(0).(1)) false in
  let rec boucle somme = function
    | [] -> (somme, valuation)
    | premiere :: _ as libres ->
      let diff = calculer_diff f in
      let mieux a b = if abs diff.(b) >= abs diff.(a) then b else a in
      let a = List.fold_left mieux premiere libres in
      valuation.(a) <- diff.(a) >= 0;
      boucle (somme + simplifier f a valuation.(a)) (List.filter (( <> ) a) libres)
  in
  boucle 0 (intervalle 1 f.(0).(1))

(* Toute formule 1-occ est satisfiable : il suffit de la résoudre. *)
let calculer_solution f = resoudre f
