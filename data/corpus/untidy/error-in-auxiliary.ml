let aux c l = c.(1) = l

let vrai l v = if l > 0 then v.(l) else not v.(-l) + 1
let valeur_clause c v = List.exists (fun l -> vrai l v) (List.init c.(0) (fun i -> c.(i + 1)))

let rec aux c l i = if i = 0 || c.(i) = l then i else aux c l (i - 1
let place c l = aux c l c.(0)

let aux c = c.(0) <- c.(0) - 1
let supprimer_variable c i = c.(i) <- c.(c.(0)); aux c

let supprimer_clause f i = f.(i) <- f.(f.(0).(0)); aux f.(0) in
supprimer_clause [|[|1; 1|]; [|1; 1|]|] 1;;

let resoudre_rec f v k =
  if k = f.(0).(1) then satisfait_formule f v
  else (v.(k + 1) <- true; resoudre_rec f v (k + 1)) || (v.(k + 1) <- false; resoudre_rec f v (k + 1))
