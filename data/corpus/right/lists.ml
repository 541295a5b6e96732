(* Everything goes through lists, and no answer calls another. The solvers are DPLL. *)

let litteraux c = List.tl (Array.to_list (Array.sub c 0 (c.(0) + 1)))
let clauses f = List.init f.(0).(0) (fun i -> litteraux f.(i + 1))
let vrai v l = if l > 0 then v.(l) else not v.(-l)

let valeur_clause c v = List.exists (vrai v) (litteraux c)

let satisfait_formule f v = List.for_all (List.exists (vrai v)) (clauses f)

let poser l cs =
  cs |> List.filter (fun c -> not (List.mem l c)) |> List.map (List.filter (( <> ) (-l)))

let rec dpll v cs =
  let essayer l = v.(abs l) <- l > 0; dpll v (poser l cs) in
  match List.sort (fun a b -> compare (List.length a) (List.length b)) cs with
  | [] -> true
  | [] :: _ -> false
  | [ l ] :: _ -> essayer l
  | (l :: _) :: _ -> essayer l || essayer (-l)

let resoudre_rec f v k =
  let fixes = List.init k (fun i -> if v.(i + 1) then i + 1 else -(i + 1)) in
  dpll v (List.fold_right poser fixes (clauses f))

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  v.(0) <- dpll v (clauses f);
  v

let place c litt =
  let numerotes = List.mapi (fun i l -> (l, i + 1)) (litteraux c) in
  match List.assoc_opt litt numerotes with Some i -> i | None -> 0

let supprimer_variable c i =
  List.iter (fun (case, x) -> c.(case) <- x) [ (i, c.(c.(0))); (0, c.(0) - 1) ]

let supprimer_clause f i =
  let m = f.(0).(0) in
  f.(i) <- f.(m);
  f.(m) <- [||];
  f.(0) <- [| m - 1; f.(0).(1) |]

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 in
  List.iter (fun l -> d.(abs l) <- d.(abs l) + compare l 0) (List.concat (clauses f));
  d

let simplifier f a v =
  let p = if v then a else -a and avant = clauses f in
  let apres = List.filter (( <> ) []) (poser p avant) in
  List.iteri (fun i c -> f.(i + 1) <- Array.of_list (List.length c :: c)) apres;
  f.(0).(0) <- List.length apres;
  List.length (List.filter (List.mem p) avant)

let heuristique f =
  let v = Array.make (f.(0).(1) + 1) false in
  let rec etapes cs =
    let tous = List.concat cs in
    let nombre l = List.length (List.filter (( = ) l) tous) in
    match List.rev (List.sort compare (List.map (fun l -> (nombre l - nombre (-l), l)) tous)) with
    | [] -> 0
    | (_, l) :: _ -> v.(abs l) <- l > 0; nombre l + etapes (poser l cs)
  in
  let total = etapes (clauses f) in
  (total, v)

(* On a 1-occ formula, DPLL never backtracks. *)
let calculer_solution f =
  let v = Array.make (f.(0).(1) + 1) true in
  ignore (dpll v (clauses f));
  v
