(* L'idée : on s'arrête dès qu'on trouve le littéral "cherché. *)
let place c l =
  let r = ref 0 in (* 0 si l'on n'a rien, comme le dit l'"énoncé *)
  for i = 1 to c.(0) do if c.(i) = l then r := i done;
  !r

(* Une chaîne peut contenir "*)" et un commentaire (* un autre *) : {|pas une chaîne *)
let supprimer_variable c i = c.(i) <- c.(c.(0)); c.(0) <- c.(0) - 1 (* " *)

(* Question 16 : j'oublie de fermer ce commentaire
let supprimer_clause f i = f.(i) <- f.(f.(0).(0)); f.(0).(0) <- f.(0).(0) - 1
