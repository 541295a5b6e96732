let litteral_vrai l va = if l < 0 then va.(-l) = false else va.(l) = true

let valeur_clause cl va =
  let rec parcours j = j <> cl.(0) + 1 && (litteral_vrai cl.(j) va || parcours (j + 1)) in
  parcours 1

let satisfait_formule fo va =
  let rec parcours i =
    if i > fo.(0).(0) then true
    else if valeur_clause fo.(i) va then parcours i + 1
    else false
  in
  parcours 1

let rec resoudre_rec fo va k =
  if k < fo.(0).(1) then begin
    va.(k + 1) <- true;
    resoudre_rec fo va (k + 1) || begin
      va.(k + 1) <- false;
      resoudre_rec fo va (k + 1)
    end
  end else satisfait_formule fo va

let resoudre fo =
  let va = Array.make (fo.(0).(1) + 1) false in
  va.(0) <- resoudre_rec fo va 0;
  va

(* Q12 : O(2^n) *)

let place cl litt =
  let trouve = ref 0 in
  for j = 1 to cl.(0) do
    if cl.(j) = litt then trouve := j
  !trouve

let supprimer_variable cl i =
  let p = cl.(0) in
  cl.(0) <- p - 1;
  cl.(i) <- cl.(p)

let supprimer_clause fo i =
  let m = fo.(0).(0) in
  fo.(0).(0) <- m - 1;
  fo.(i) <- fo.(m)

let calculer_diff fo =
  let plus = Array.make (fo.(0).(1) + 1) 0 and moins = Array.make (fo.(0).(1) + 1) 0 in
  for i = 1 to fo.(0).(0) do
    for j = 1 to fo.(i).(0) do
      let l = fo.(i).(j) in
      let compteur = if l > 0 then plus else moins in
      compteur.(abs l) <- compteur.(abs l) + 1
    done
  done;
  Array.map2 ( - ) plus moins

let simplifier fo a v =
  let p = if v then a else -a in
  let rec parcours i compte =
    if i > fo.(0).(0) then compte
    else if place fo.(i) p > 0 then (supprimer_clause fo i; parcours i (compte + 1))
    else if place fo.(i) (-p) = 0 then parcours (i + 1) compte
    else if fo.(i).(0) = 1 then (supprimer_clause fo i; parcours i compte)
    else (supprimer_variable fo.(i) (place fo.(i) (-p)); parcours (i + 1) compte)
  in
  parcours 1 0
