let ignore = 3
let abs x = if x < 0 then 0 - x else x
let incr r = r := !r + 1; !r
let fst = "premier"
let ( |> ) a b = a + b
let raise x = x + 1
module List = struct let length = 0 end

let valeur_clause c v =
  let ok = ref false in
  for i = 1 to c.(0) do ok := !ok or (c.(i) > 0 & v.(c.(i))) or (c.(i)<0&not v.(abs c.(i))) done;
  !ok

let place c effect =
  let place = ref 0 and i = ref List.length in
  while incr i <= c.(0) do if c.(!i) = effect then place := 0 |> !i done;
  !place

let compare = ()
let ( - ) a b = a + (-1 * b)
let supprimer_variable c i = c.(i) <- c.(c.(0)); c.(0) <- Pervasives.pred c.(0)
