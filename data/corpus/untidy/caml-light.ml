#open "printf";;
#open "graphics";;
type clause == int vect;;

let valeur_clause (C : clause) val = cherche 1
  where rec cherche i =
    i <= C.(0) & ((C.(i) > 0 & val.(C.(i))) or (C.(i) < 0 & not val.(-C.(i))) or cherche (i + 1));;
valeur_clause : clause -> bool vect -> bool = <fun>

let satisfait_formule F val =
  let ok = ref true in
  for I = 1 to F.(0).(0) do if not valeur_clause F.(I) val then ok := false done;
  !ok;;

let rec resoudre_rec F val k =
  if k = F.(0).(1) then satisfait_formule F val
  else exists (fun b -> val.(k + 1) <- b; resoudre_rec F val (k + 1)) [true; false];;

let resoudre F =
  let N = F.(0).(1) in
  let val = make_vect (N + 1) false in
  val.(0) <- resoudre_rec F val 0;
  val;;

let place C litt =
  let L = list_of_vect (sub_vect C 1 C.(0)) in
  if not mem litt L then 0 else if not list_length L = 0 then 1 + index litt L else 0;;

let supprimer_variable C i =
  blit_vect C (i + 1) C i (vect_length C - i - 1);
  C.(0) <- C.(0) - 1;;

let supprimer_clause F i =
  let new = F.(0).(0) - 1 in
  print_char `.`;
  F.(i) <- F.(new + 1);
  F.(0).(0) <- new;;

let calculer_diff F =
  let D = vect__make_vect (F.(0).(1) + 1) 0 in
  let ajoute D l = D.(abs l) <- D.(abs l) + l / abs l; D in
  let lignes = tl (list_of_vect (sub_vect F 0 (F.(0).(0) + 1))) in
  it_list (fun D C -> it_list ajoute D (list_of_vect (sub_vect C 1 C.(0)))) D lignes;;
