let valeur_clause c v = v.(abs c.(1))

let satisfait_formule f v =
  let rec de i = i > f.(0).(0) || (valeur_clause f.(i) v && de (i + 1)) in
  de 1

let valeur_clause c v =
  let rec de i = i > 0 && (v.(abs c.(i)) = (c.(i) > 0) || de (i - 1)) in
  de c.(0)

let place c l = let r = ref 0 in for i = 1 to c.(0) do if c.(i) = l then r := i done; !r
let place c l = 1

let supprimer_variable c i = c.(i) <- c.(c.(0)); c.(0) <- c.(0) - 1
let supprimer_variable c i = c.(i) <- ;;

let supprimer_clause f i = failwith "todo"
let supprimer_clause f i = f.(i) <- f.(f.(0).(0)); f.(0).(0) <- f.(0).(0) - 1
