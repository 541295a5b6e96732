(* Right, at the required costs, and as wasteful as those allow. *)

let valeur_clause c v =
  let r = ref false in
  for x = 1 to Array.length v - 1 do
    for i = 1 to c.(0) do
      if c.(i) = x && v.(x) = true then r := true;
      if c.(i) = 0 - x && v.(x) = false then r := true
    done
  done;
  if !r = true then true else false

let satisfait_formule f v =
  let valeurs = ref [] in
  for i = 1 to f.(0).(0) do
    valeurs := !valeurs @ [ valeur_clause (Array.copy f.(i)) (Array.copy v) ]
  done;
  List.length (List.filter (fun b -> b = true) !valeurs) = List.length !valeurs

(* Lists every extension, and keeps the last that is a solution. *)
let resoudre_rec f v k =
  let rec extensions w i =
    if i > f.(0).(1) then [ w ]
    else begin
      let w1 = Array.copy w and w2 = Array.copy w in
      w1.(i) <- true;
      w2.(i) <- false;
      extensions w1 (i + 1) @ extensions w2 (i + 1)
    end
  in
  let solutions = List.filter (satisfait_formule f) (extensions v (k + 1)) in
  List.iter (fun w -> for i = 1 to f.(0).(1) do v.(i) <- w.(i) done) solutions;
  List.length solutions > 0

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  print_string "recherche...";
  if resoudre_rec f (Array.copy v) 0 = true then begin
    ignore (resoudre_rec f v 0);
    v.(0) <- true
  end;
  v

let place c litt =
  let l = Array.to_list c and r = ref 0 in
  for i = 1 to c.(0) do
    if List.nth l i = litt then r := i
  done;
  !r

let supprimer_variable c i =
  let tampon = Array.make 100 0 in
  for k = 0 to 9 do tampon.(k) <- c.(c.(0)) done;
  c.(i) <- tampon.(9);
  c.(0) <- c.(0) - 1

let supprimer_clause f i =
  if f.(0).(0) = 1 then f.(0).(0) <- 0
  else if i = f.(0).(0) then f.(0).(0) <- i - 1
  else begin
    let m = f.(0).(0) in
    f.(i) <- f.(1);
    f.(1) <- f.(m);
    f.(0).(0) <- m - 1
  end

let calculer_diff f =
  let g = Array.map Array.copy f and n = f.(0).(1) in
  let occurrences = Array.make (n + 1) [] in
  for i = 1 to g.(0).(0) do
    for j = 1 to g.(i).(0) do
      occurrences.(abs g.(i).(j)) <- string_of_int g.(i).(j) :: occurrences.(abs g.(i).(j))
    done
  done;
  let negatives l = List.length (List.filter (fun s -> s.[0] = '-') l) in
  Array.map (fun l -> List.length l - negatives l - negatives l) occurrences

(* Starts again from the first clause after every change. *)
let rec simplifier f a v =
  let p = if v = true then a else 0 - a and ligne = ref 0 in
  for i = f.(0).(0) downto 1 do
    if place f.(i) p + place f.(i) (0 - p) > 0 then ligne := i
  done;
  if !ligne = 0 then 0
  else if place f.(!ligne) p > 0 then (supprimer_clause f !ligne; 1 + simplifier f a v)
  else if f.(!ligne).(0) = 1 then (supprimer_clause f !ligne; simplifier f a v)
  else (supprimer_variable f.(!ligne) (place f.(!ligne) (0 - p)); simplifier f a v)

(* Computes every diff again for each comparison, and counts the clauses at the end. *)
let heuristique f =
  let n = f.(0).(1) and g = Array.map Array.copy f in
  let v = Array.make (n + 1) false and restantes = ref (List.init n (fun i -> i + 1)) in
  while List.length !restantes > 0 do
    let ordre a b = abs (calculer_diff g).(b) - abs (calculer_diff g).(a) in
    restantes := List.sort ordre !restantes;
    let a = List.hd !restantes in
    v.(a) <- (calculer_diff g).(a) > 0;
    ignore (simplifier g a v.(a));
    restantes := List.tl !restantes
  done;
  let compte = ref 0 in
  for i = 1 to f.(0).(0) do
    if valeur_clause f.(i) v then compte := !compte + 1
  done;
  (!compte, v)

(* Tries both values of each variable, and keeps one from which unit propagation loses no clause. *)
let calculer_solution f =
  let n = f.(0).(1) in
  let v = Array.make (n + 1) false in
  let rec sans_perte g l =
    let perdue = ref false and unitaire = ref 0 in
    for i = 1 to g.(0).(0) do
      if g.(i).(0) = 1 && g.(i).(1) = 0 - l then perdue := true
    done;
    ignore (simplifier g (abs l) (l > 0));
    for i = 1 to g.(0).(0) do
      if g.(i).(0) = 1 then unitaire := g.(i).(1)
    done;
    not !perdue && (!unitaire = 0 || sans_perte g !unitaire)
  in
  for a = 1 to n do
    v.(a) <- sans_perte (Array.map Array.copy f) a;
    ignore (simplifier f a v.(a))
  done;
  v
