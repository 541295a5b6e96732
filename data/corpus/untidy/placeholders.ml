let valeur_clause (c : int array) (v : bool array) : bool = failwith "todo"

let satisfait_formule f v =
  let rec de i = i > f.(0).(0) || (valeur_clause f.(i) v && de (i + 1)) in
  de 1

let rec resoudre_rec f v k = (* plus tard *) (failwith "à faire")
let resoudre = fun f -> assert false
let place = failwith "pas le temps"
let supprimer_variable c i = if i > 0 then failwith "oups" else c.(0) <- 0
