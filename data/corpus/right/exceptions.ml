(* Early exits by exceptions. Question 23 is a matching of clauses to variables. *)

exception Trouve of int

let valeur_clause c v =
  try
    for i = 1 to c.(0) do
      let l = c.(i) in
      if (if l < 0 then not v.(-l) else v.(l)) then raise Exit
    done;
    false
  with Exit -> true

let satisfait_formule f v =
  try
    for i = 1 to f.(0).(0) do
      if not (valeur_clause f.(i) v) then failwith "clause fausse"
    done;
    true
  with Failure _ -> false

let resoudre_rec f v k =
  let rec explorer x =
    if x > f.(0).(1) then (if satisfait_formule f v then raise Exit)
    else begin
      v.(x) <- false;
      explorer (x + 1);
      v.(x) <- true;
      explorer (x + 1)
    end
  in
  try explorer (k + 1); false with Exit -> true

let resoudre f =
  let v = Array.make (f.(0).(1) + 1) true in
  if resoudre_rec f v 0 then v else [| false |]

let place c litt =
  try
    for i = c.(0) downto 1 do
      if c.(i) = litt then raise (Trouve i)
    done;
    0
  with Trouve i -> i

let supprimer_variable c i =
  if i < 1 || i > c.(0) then invalid_arg "supprimer_variable";
  if i < c.(0) then c.(i) <- c.(c.(0));
  c.(0) <- c.(0) - 1

let supprimer_clause f i =
  let m = f.(0).(0) in
  assert (1 <= i && i <= m);
  let derniere = f.(m) in
  f.(m) <- f.(i);
  f.(i) <- derniere;
  f.(0).(0) <- m - 1

let calculer_diff f =
  let n = f.(0).(1) in
  let occurrences = Array.make (2 * n + 1) 0 in
  for i = f.(0).(0) downto 1 do
    let c = f.(i) in
    for j = c.(0) downto 1 do
      occurrences.(n + c.(j)) <- occurrences.(n + c.(j)) + 1
    done
  done;
  Array.init (n + 1) (fun a -> occurrences.(n + a) - occurrences.(n - a))

let simplifier f a v =
  let compte = ref 0 in
  for i = f.(0).(0) downto 1 do
    try
      for j = 1 to f.(i).(0) do
        if abs f.(i).(j) = a then raise (Trouve j)
      done
    with Trouve j ->
      if (f.(i).(j) > 0) = v then (incr compte; supprimer_clause f i)
      else if f.(i).(0) > 1 then supprimer_variable f.(i) j
      else supprimer_clause f i
  done;
  !compte

let heuristique f =
  let v = Array.make (f.(0).(1) + 1) false and total = ref 0 in
  try
    while true do
      if f.(0).(0) = 0 then raise Exit;
      let d = calculer_diff f in
      let a = ref (abs f.(f.(0).(0)).(1)) in
      for x = 1 to f.(0).(1) do
        if abs d.(x) > abs d.(!a) then a := x
      done;
      if d.(!a) > 0 then v.(!a) <- true;
      total := !total + simplifier f !a v.(!a)
    done;
    assert false
  with Exit -> (!total, v)

let calculer_solution f =
  let n = f.(0).(1) in
  let v = Array.make (n + 1) false and servie = Array.make (n + 1) 0 in
  let rec augmenter vue i =
    try
      for j = 1 to f.(i).(0) do
        let a = abs f.(i).(j) in
        if not vue.(a) then begin
          vue.(a) <- true;
          if servie.(a) = 0 || augmenter vue servie.(a) then raise (Trouve f.(i).(j))
        end
      done;
      false
    with Trouve l ->
      servie.(abs l) <- i;
      v.(abs l) <- l > 0;
      true
  in
  for i = 1 to f.(0).(0) do
    ignore (augmenter (Array.make (n + 1) false) i)
  done;
  v
