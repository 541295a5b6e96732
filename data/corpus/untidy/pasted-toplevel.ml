        OCaml version 4.13.1

# let place c l =
    let rec cherche i = if i = 0 || c.(i) = l then i else cherche (i - 1) in
    cherche c.(0);;
val place : int array -> int -> int = <fun>
# place [|2; 1; -3|] (-3);;
- : int = 2
# place [||] 1;;
Exception: Invalid_argument "index out of bounds".
# let supprimer_variable c i = c.(i) <- c.(c.(0)); c.(0) <- c.(0) -. 1;;
Line 1, characters 58-63:
1 | let supprimer_variable c i = c.(i) <- c.(c.(0)); c.(0) <- c.(0) -. 1;;
                                                              ^^^^^
Error: This expression has type int but an expression was expected of type
         float
# let supprimer_variable c i = c.(i) <- c.(c.(0)); c.(0) <- c.(0) - 1;;
val supprimer_variable : int array -> int -> unit = <fun>

Question 16

let supprimer_clause f i =
  f.(i) <- f.(f.(0).(0));
  f.(0).(0) <- f.(0).(0) - 1
val supprimer_clause : int array array -> int -> unit = <fun>
Question 8 : c'est l'évaluation d'une clause
let valeur_clause c v =
  let ok = ref false in
  for i = 1 to c.(0) do if v.(abs c.(i)) = (c.(i) > 0) then ok := true done;
  !ok
- : bool array =
[|true; false|]
