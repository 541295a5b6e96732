let satisfait_formule f v =
  let rec de i = i > f.(0).(0) || (valeur_clause (f.(i), v) = 1 && de (i + 1)) in
  de 1

let rec resoudre_rec f v k =
  let essai b = v.(k + 1) <- b; resoudre_rec f v (k + 1) in
  if k = f.(0).(1) then satisfait_formule f v else essai 0 || essai 1

let place (c, l) = let r = ref 0 in for i = 1 to c.(0) do if c.(i) = l then r := i done; !r
let supprimer_variable c i = c.(i) <- c.(c.(0)); c.(0) <- c.(0) - 1; c

let simplifier f a v =
  let l = if v then a else -a and n = ref 0 in
  for i = f.(0).(0) downto 1 do
    if place f.(i) l > 0 then (incr n; supprimer_clause (f, i))
    else begin
      let j = place f.(i) (-l) in
      if j > 0 then supprimer_variable f.(i) j;
      if f.(i).(0) = 0 then supprimer_clause (f, i)
    end
  done;
  !n
