(* Pas eu le temps de finir. *)

(* Q7 : 8 *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to c.(0) do
    if c.(i) > 0 then r := !r || v.(c.(i)) else r := !r || not v.(c.(i))
  done;
  !r

let satisfait_formule f v =
  let rec verifie i = i = 0 || (verifie (i - 1) && valeur_clause f.(i) v) in
  verifie f.(0).(0)

let rec resoudre_rec f v k = failwith "todo"

let resoudre f =
  let solution = Array.make (f.(0).(1) + 1) false in
  let existe = resoudre_rec f solution 0 in
  solution.(0) <- existe;
  solution

let place c litt =
  let i = ref 1 in
  while !i <= c.(0) && c.(!i) <> litt do incr i done;
  if !i > c.(0) then 0 else !i

let supprimer_variable c i = failwith "à faire"

(*
let supprimer_clause f i =
  f.(i) <- ???
*)
