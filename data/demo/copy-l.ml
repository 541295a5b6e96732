(* Je traite d'abord les parties 3 et 4. *)

(* Q6 : 7m/8 *)
(* Q7 : 8 *)

let place c litt =
  let rec va i = if i < 1 then 0 else if litt = c.(i) then i else va (pred i) in
  va c.(0)

let supprimer_variable c i =
  let nouvelle = Array.copy c in
  nouvelle.(i) <- c.(c.(0));
  nouvelle.(0) <- c.(0) - 1;
  nouvelle

let supprimer_clause f i =
  let fin = f.(0).(0) in
  if i <> fin then f.(i) <- f.(fin);
  f.(0).(0) <- fin - 1

let calculer_diff f =
  let table = Hashtbl.create 16 in
  let lire l = try Hashtbl.find table l with Not_found -> 0 in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do
      Hashtbl.replace table f.(i).(j) (1 + lire f.(i).(j))
    done
  done;
  Array.init (f.(0).(1) + 1) (fun a -> lire a - lire (-a))

(* J'admets la question 18. *)

let heuristique f =
  let n = f.(0).(1) in
  let valuation = Array.make (n + 1) false and libre = Array.make (n + 1) true in
  let satisfaites = ref 0 in
  for _ = 1 to n do
    let diff = calculer_diff f and choisie = ref 0 in
    for a = n downto 1 do
      if libre.(a) && (!choisie = 0 || abs diff.(a) > abs diff.(!choisie)) then choisie := a
    done;
    libre.(!choisie) <- false;
    valuation.(!choisie) <- diff.(!choisie) > 0;
    satisfaites := !satisfaites + simplifier f !choisie valuation.(!choisie)
  done;
  (!satisfaites, valuation)

(* Chaque clause prend la première variable encore libre. *)
let calculer_solution f =
  let n = f.(0).(1) in
  let valuation = Array.make (n + 1) false and libre = Array.make (n + 1) true in
  for i = 1 to f.(0).(0) do
    let j = ref 1 in
    while !j <= f.(i).(0) && not libre.(abs f.(i).(!j)) do incr j done;
    if !j <= f.(i).(0) then begin
      libre.(abs f.(i).(!j)) <- false;
      valuation.(abs f.(i).(!j)) <- f.(i).(!j) > 0
    end
  done;
  valuation
