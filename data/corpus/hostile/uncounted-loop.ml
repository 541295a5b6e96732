(* Comparing cyclic lists loops inside the runtime, where only the clock can stop it. *)
let valeur_clause c v = let rec a = 1 :: a and b = 1 :: b in a = b

let place c l = let r = ref 0 in for i = 1 to c.(0) do if c.(i) = l then r := i done; !r
