let valeurClause c v =
  let rec de i = i > 0 && (v.(abs c.(i)) = (c.(i) > 0) || de (i - 1)) in
  de c.(0)

let satisfait_formulle f v =
  let rec de i = i > f.(0).(0) || (valeurClause f.(i) v && de (i + 1)) in
  de 1

let rec résoudre_rec f v k =
  k = f.(0).(1) && satisfait_formulle f v

let résoudre f =
  let v = Array.make (f.(0).(1) + 1) false in
  v.(0) <- résoudre_rec f v 0;
  v

let place1 c l = 0
let place2 c l = 1
let suprimer_variable c i = c.(i) <- c.(c.(0)); c.(0) <- c.(0) - 1
