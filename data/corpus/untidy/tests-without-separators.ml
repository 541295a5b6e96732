module Sat = struct
let valeur_clause c v =
  let rec de i = i > 0 && (v.(abs c.(i)) = (c.(i) > 0) || de (i - 1)) in de c.(0) ;;
let place c l = begin let r = ref 0 in for i = 1 to c.(0) do if c.(i) = l then r := i done; !r
let supprimer_variable c i = c.(i) <- c.(c.(0)); c.(0) <- c.(0) - 1
end
include Sat
let supprimer_clause f i =
  f.(i) <- f.(f.(0).(0)); f.(0).(0) <- f.(0).(0) - 1
print_string "test";;
let satisfait_formule f v = let ok = ref true in
    for i = 1 to f.(0).(0) do ok := !ok && valeur_clause f.(i) v done; !ok
let () = Printf.printf "%b" (satisfait_formule f3 v)
assert (1 = 1);;
let rec resoudre_rec f v k = if k = f.(0).(1) then satisfait_formule f v else begin v.(k+1) <- true; if resoudre_rec f v (k+1) then true else (v.(k+1) <- false; resoudre_rec f v (k+1)) end
(* test *)
resoudre_rec f3 v 0;;
let resoudre = function F -> let V = make_vect (F.(0).(1)+1) false in V.(0) <- resoudre_rec F V 0; V;;
let calculer_diff F = let D = make_vect (F.(0).(1)+1) 0 in for i = 1 to F.(0).(0) do match F.(i) with C -> for j = 1 to C.(0) do D.(abs C.(j)) <- D.(abs C.(j)) + (if C.(j) > 0 then 1 else -1) done done; D;;
