(* Dans mon énoncé, les valuations sont des tableaux de 0 et de 1. *)

let valeur_clause c v =
  let r = ref 0 in
  for i = 1 to c.(0) do
    r := max !r (if c.(i) > 0 then v.(c.(i)) else 1 - v.(- c.(i)))
  done;
  !r

let satisfait_formule f v =
  let r = ref 1 in
  for i = 1 to f.(0).(0) do r := !r * valeur_clause f.(i) v done;
  !r

let rec resoudre_rec f v k =
  if k = f.(0).(1) then satisfait_formule f v
  else begin
    v.(k + 1) <- 0;
    if resoudre_rec f v (k + 1) = 1 then 1
    else (v.(k + 1) <- 1; resoudre_rec f v (k + 1))
  end

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) 0 in
  v.(0) <- resoudre_rec f v 0;
  v

let place c litt =
  let r = ref 0 in
  for i = 1 to c.(0) - 1 do
    if c.(i) = litt then r := i
  done;
  !r

let supprimer_variable (c, i) =
  c.(i) <- c.(c.(0));
  c.(0) <- c.(0) - 1

let supprimer_clause (f, i) =
  f.(i) <- f.(f.(0).(0));
  f.(0).(0) <- f.(0).(0) - 1
