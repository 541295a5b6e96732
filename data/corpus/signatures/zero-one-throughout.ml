let valeur_clause c v =
  let r = ref 0 in
  for i = 1 to c.(0) do r := max !r (if c.(i) > 0 then v.(c.(i)) else 1 - v.(-c.(i))) done;
  !r

let satisfait_formule f v =
  let r = ref 1 in
  for i = 1 to f.(0).(0) do r := !r * valeur_clause f.(i) v done;
  !r

let rec resoudre_rec f v k =
  let essai b = v.(k + 1) <- b; resoudre_rec f v (k + 1) in
  if k = f.(0).(1) then satisfait_formule f v = 1 else essai 0 || essai 1

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) 0 in
  if resoudre_rec f v 0 then v.(0) <- 1;
  v

let heuristique f =
  let v = Array.make (f.(0).(1) + 1) (-1) in
  v.(0) <- 0;
  while f.(0).(0) > 0 do
    let d = calculer_diff f and a = ref 0 in
    for x = 1 to f.(0).(1) do
      if v.(x) < 0 && (!a = 0 || abs d.(x) > abs d.(!a)) then a := x
    done;
    v.(!a) <- (if d.(!a) >= 0 then 1 else 0);
    v.(0) <- v.(0) + simplifier f !a v.(!a)
  done;
  v
