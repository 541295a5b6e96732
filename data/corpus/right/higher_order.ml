(* Folds, sequences, tables and sets from the library. Ties are broken by a hash table's order. *)

module Entiers = Set.Make (Int)

let vivants t taille = Array.sub t 1 taille
let litteraux c = vivants c c.(0)
let clauses f = vivants f f.(0).(0)

let valeur_clause c v =
  Array.fold_left (fun deja l -> deja || v.(abs l) = (l > 0)) false (litteraux c)

let satisfait_formule f v = clauses f |> Array.map (Fun.flip valeur_clause v) |> Array.for_all Fun.id

(* The free cells are the bits of a counter. *)
let resoudre_rec f v k =
  let libres = f.(0).(1) - k in
  let essai bits =
    Array.blit (Array.init libres (fun i -> (bits lsr i) land 1 = 1)) 0 v (k + 1) libres;
    satisfait_formule f v
  in
  let compteur = Seq.unfold (fun i -> if i < 1 lsl libres then Some (i, i + 1) else None) 0 in
  match Seq.filter essai compteur () with Seq.Nil -> false | Seq.Cons _ -> true

let resoudre f =
  let v = Array.make (f.(0).(1) + 5) true in
  let satisfiable = resoudre_rec f v 0 in
  Array.mapi (fun i b -> if i = 0 then satisfiable else b) v

let place c litt =
  Array.to_seqi c
  |> Seq.filter (fun (i, l) -> 1 <= i && i <= c.(0) && l = litt)
  |> Seq.fold_left (fun _ (i, _) -> i) 0

let supprimer_variable c i =
  Array.blit c c.(0) c i 1;
  Array.fill c c.(0) 1 0;
  c.(0) <- c.(0) - 1

let supprimer_clause f i =
  Array.set f i (Array.get f f.(0).(0));
  f.(0) <- Array.mapi (fun j x -> if j = 0 then x - 1 else x) f.(0)

let table_des_diff f =
  let table = Hashtbl.create 1 in
  let noter l =
    let avant = Option.value (Hashtbl.find_opt table (abs l)) ~default:0 in
    Hashtbl.replace table (abs l) (avant + compare l 0)
  in
  Array.iter (fun c -> Array.iter noter (litteraux c)) (clauses f);
  table

let calculer_diff f =
  let diff = Array.make (f.(0).(1) + 1) 0 in
  Hashtbl.iter (Array.set diff) (table_des_diff f);
  diff.(0) <- max_int;
  diff

let simplifier f a v =
  let p = if v then a else -a in
  let ensembles = Array.map (fun c -> Entiers.of_seq (Array.to_seq (litteraux c))) (clauses f) in
  f.(0).(0) <- 0;
  let garder c =
    f.(0).(0) <- f.(0).(0) + 1;
    f.(f.(0).(0)) <- Array.of_list (Entiers.cardinal c :: Entiers.elements c)
  in
  let traiter c compte =
    if Entiers.mem p c then compte + 1
    else begin
      let reste = Entiers.remove (-p) c in
      if not (Entiers.is_empty reste) then garder reste;
      compte
    end
  in
  Array.fold_right traiter ensembles 0

let heuristique f =
  let g = Array.map Array.copy f and choix = Hashtbl.create 8 in
  let mieux a d (b, e) = if abs d > abs e || b = 0 then (a, d) else (b, e) in
  let rec boucle total =
    match Hashtbl.fold mieux (table_des_diff g) (0, 0) with
    | 0, _ -> total
    | a, d -> Hashtbl.add choix a (d > 0); boucle (total + simplifier g a (d > 0))
  in
  let total = boucle 0 in
  (total, Array.init (f.(0).(1) + 1) (fun a -> Hashtbl.find_opt choix a <> Some false))

(* A depth-first search orients the graph of the clauses: an edge serves the clause that it leads
   to, unless that clause has another. *)
let calculer_solution f =
  let v = Array.make (f.(0).(1) + 1) false and ou = Hashtbl.create 8 in
  Array.iteri (fun i c -> Array.iter (fun l -> Hashtbl.add ou l (i + 1)) (litteraux c)) (clauses f);
  let vue = Hashtbl.create 8 and orientee = Hashtbl.create 8 in
  let donner l = Hashtbl.replace orientee (abs l) (); v.(abs l) <- l > 0 in
  (* Tells whether clause i has an edge of its own, besides the one that leads to it. *)
  let rec visiter i =
    Hashtbl.add vue i ();
    let suivre pourvue l =
      if Hashtbl.mem orientee (abs l) then pourvue
      else
        match Hashtbl.find_opt ou (-l) with
        | Some j when not (Hashtbl.mem vue j) ->
          donner (-l);
          if visiter j then (donner l; true) else pourvue
        | _ -> donner l; true
    in
    Array.fold_left suivre false (litteraux f.(i))
  in
  Array.iteri (fun i _ -> if not (Hashtbl.mem vue (i + 1)) then ignore (visiter (i + 1))) (clauses f);
  v
