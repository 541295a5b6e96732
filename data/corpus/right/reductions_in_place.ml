(* Question 23 as the paper leads to it, on the arrays themselves. *)

let clause_de f l =
  let r = ref 0 in
  for i = 1 to f.(0).(0) do
    if place f.(i) l > 0 then r := i
  done;
  !r

let rec calculer_solution f =
  if f.(0).(0) = 0 then Array.make (f.(0).(1) + 1) false
  else begin
    let c1 = f.(1) in
    let x = c1.(1) in
    supprimer_clause f 1;
    supprimer_variable c1 1;
    let avec litteraux v = List.iter (fun l -> v.(abs l) <- l > 0) litteraux; v in
    match clause_de f (-x) with
    | 0 -> avec [ x ] (calculer_solution f)
    | i ->
      let c2 = f.(i) in
      supprimer_variable c2 (place c2 (-x));
      let reunis = Array.append (Array.sub c1 1 c1.(0)) (Array.sub c2 1 c2.(0)) in
      match List.filter (fun l -> place c1 (-l) > 0) (Array.to_list reunis) with
      | l :: _ -> supprimer_clause f i; avec [ x; l ] (calculer_solution f)
      | [] ->
        f.(i) <- Array.append [| Array.length reunis |] reunis;
        let v = calculer_solution f in
        avec [ (if valeur_clause c1 v then -x else x) ] v
  end
