(* Q7 : 8 *)

let valeur_clause clause valu =
  let compteur = ref 0 in
  for indice = 1 to clause.(0) do
    let litteral = clause.(indice) in
    if litteral > 0 then begin
      if valu.(litteral) = true then compteur := !compteur + 1
    end else begin
      if valu.(litteral * (-1)) = false then compteur := !compteur + 1
    end
  done;
  if !compteur >= 1 then true else false

let satisfait_formule formule valu =
  let compteur = ref 0 in
  for indice = 1 to formule.(0).(0) do
    if valeur_clause formule.(indice) valu = true then compteur := !compteur + 1
  done;
  if !compteur = formule.(0).(0) then true else false

let rec resoudre_rec formule valu k =
  if k + 1 > formule.(0).(1) then satisfait_formule formule valu
  else begin
    let reussi = ref false and essai = ref 0 in
    while !reussi = false && !essai < 2 do
      valu.(k + 1) <- (!essai mod 2 = 1);
      reussi := resoudre_rec formule valu (k + 1);
      essai := !essai + 1
    done;
    !reussi
  end

let resoudre formule =
  let valu = Array.init (formule.(0).(1) + 2) (fun _ -> false) in
  if resoudre_rec formule valu 0 = true then valu.(0) <- true else valu.(0) <- false;
  valu

let place clause litteral =
  let somme = ref 0 in
  for indice = 1 to clause.(0) do
    if clause.(indice) - litteral = 0 then somme := !somme + indice
  done;
  !somme

let supprimer_variable clause i =
  for indice = i + 1 to clause.(0) do
    clause.(indice - 1) <- clause.(indice)
  done;
  clause.(0) <- clause.(0) - 1

let supprimer_clause formule i =
  Array.blit formule (i + 1) formule i (formule.(0).(0) - i);
  formule.(0).(0) <- formule.(0).(0) - 1

let calculer_diff formule =
  let tableau = Array.init (formule.(0).(1) + 1) (fun _ -> 0) in
  for variable = 1 to formule.(0).(1) do
    for indice = 1 to formule.(0).(0) do
      if place formule.(indice) variable <> 0 then tableau.(variable) <- tableau.(variable) + 1;
      if place formule.(indice) (variable * (-1)) <> 0 then
        tableau.(variable) <- tableau.(variable) - 1
    done
  done;
  tableau

let simplifier formule a v =
  let litteral = ref a and compteur = ref 0 and indice = ref 1 in
  if v = false then litteral := a * (-1);
  while !indice < formule.(0).(0) + 1 do
    let oppose = place formule.(!indice) (!litteral * (-1)) in
    if oppose <> 0 then supprimer_variable formule.(!indice) oppose;
    if place formule.(!indice) !litteral <> 0 || formule.(!indice).(0) = 0 then begin
      supprimer_clause formule !indice;
      compteur := !compteur + 1
    end else indice := !indice + 1
  done;
  !compteur
