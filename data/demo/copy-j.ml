#use "outils.ml";;

(* L'exemple de l'énoncé *)
let F3 = [|[|3; 4|]; [|4; 1; -2; 3; 4|]; [|2; -1; -3|]; [|3; 1; -4; 2|]|];;

(* premier essai *)
let valeur_clause c v = v.(c.(1));;

let valeur_clause c v =
  Array.exists (fun l -> if l > 0 then v.(l) else not v.(-l)) (Array.sub c 1 c.(0));;
val valeur_clause : int array -> bool array -> bool = <fun>

valeur_clause [|2; -1; -3|] [|false; true; true; false|];;
- : bool = true

let satisfait_formule f v =
  Array.for_all (fun c -> valeur_clause c v) (Array.sub f 1 f.(0).(0));;

assert (satisfait_formule F3 [|false; false|]);;

let rec resoudre_rec f v k =
  Printf.printf "k = %d\n" k;
  if k = f.(0).(1) then satisfait_formule f v
  else if (v.(k+1) <- true; resoudre_rec f v (k+1)) then true
  else (v.(k+1) <- false; resoudre_rec f v (k+1));;

let résoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  v.(0) <- resoudre_rec f v 0; v;;

print_string "Nombre de variables ? ";;
let n = read_int ();;

let place c litt =
  let k = ref 0 in
  Array.iteri (fun i l -> if i >= 1 && i <= c.(0) && l = litt then k := i) c;
  !k;;

let supprimer_variable c i =
  c.(0) <- c.(0) - 1;
  c.(i) <- c.(c.(0));;

let supprimer_clause f i =
  f.(i) <- f.(f.(0).(0));
  f.(0).(0) <- f.(0).(0) - 1;;

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 in
  Array.iter
    (fun c -> Array.iter (fun l -> d.(abs l) <- d.(abs l) + compare l 0) (Array.sub c 1 c.(0)))
    (Array.sub f 1 f.(0).(0));
  d;;

calculer_diff F3;;
