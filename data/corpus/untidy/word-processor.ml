(* Tapé dans un traitement de texte : l’apostrophe est “courbe”. *)
let place c l =
  let trouvé = ref 0 in
  for i = 1 to c.(0) do if c.(i) = l then trouvé := i done ;
  if c.(0) < 0 then failwith “longueur négative” ;
  if c.(0) < 0 then failwith « vraiment » ;
  !trouvé

let supprimer_variable c i =
  let c’ = c.(0) in
  c.(i) <- c.(c’);​
  c.(0) <- c’ – 1

Let supprimer_clause f i = f.(i) <- f.(f.(0).(0)); f.(0).(0) <- f.(0).(0) - 1
