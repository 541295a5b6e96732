(* Écrit en Caml Light, comme en 2010. *)

let valeur_clause C val =
  let rec teste i =
    if i > C.(0) then false
    else (C.(i) > 0 & val.(C.(i))) or (C.(i) < 0 & not val.(-C.(i))) or teste (i + 1)
  in teste 1;;

let satisfait_formule F val =
  let rec teste i = (i > F.(0).(0)) or (valeur_clause F.(i) val & teste (i + 1))
  in teste 1;;

let rec resoudre_rec F val k =
  if k = F.(0).(1) then satisfait_formule F val
  else (val.(k + 1) <- true; resoudre_rec F val (k + 1))
    or (val.(k + 1) <- false; resoudre_rec F val (k + 1));;

let resoudre F =
  let val = make_vect (F.(0).(1) + 1) false in
  val.(0) <- resoudre_rec F val 0;
  val;;

let place C litt =
  let rec cherche = function
    | 0 -> 0
    | i -> if C.(i) = litt then i else cherche (i - 1)
  in cherche C.(0);;

let supprimer_variable (C : int vect) i =
  C.(i) <- C.(C.(0)); C.(0) <- C.(0) - 1;;

let supprimer_clause F i =
  F.(i) <- F.(F.(0).(0)); F.(0).(0) <- F.(0).(0) - 1;;

let calculer_diff F =
  let diff = make_vect (F.(0).(1) + 1) 0 in
  for i = 1 to F.(0).(0) do
    for j = 1 to F.(i).(0) do
      let p = F.(i).(j) in
      if p > 0 then diff.(p) <- diff.(p) + 1 else diff.(-p) <- diff.(-p) - 1
    done
  done;
  diff;;

let simplifier F a v =
  let p = if v then a else -a and nb = ref 0 in
  for i = F.(0).(0) downto 1 do
    let j = place F.(i) (-p) in
    if place F.(i) p > 0 then begin incr nb; supprimer_clause F i end
    else if j > 0 & F.(i).(0) = 1 then supprimer_clause F i
    else if j > 0 then supprimer_variable F.(i) j
  done;
  !nb;;

let heuristique F =
  let val = make_vect (F.(0).(1) + 1) false and nb = ref 0 in
  let diff = calculer_diff F in
  while F.(0).(0) > 0 do
    let a = ref (abs F.(1).(1)) in
    for i = 1 to F.(0).(0) do
      for j = 1 to F.(i).(0) do
        if abs diff.(abs F.(i).(j)) > abs diff.(!a) then a := abs F.(i).(j)
      done
    done;
    val.(!a) <- diff.(!a) > 0;
    nb := !nb + simplifier F !a val.(!a)
  done;
  (!nb, val);;
