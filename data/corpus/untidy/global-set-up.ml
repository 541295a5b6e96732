let signes = Array.make 2 0
let () = signes.(0) <- -1;;
signes.(1) <- 1;;

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do
      let l = f.(i).(j) in
      d.(abs l) <- d.(abs l) + signes.(if l > 0 then 1 else 0)
    done
  done;
  d

let debut = read_int ()
let place c l = let r = ref 0 in for i = debut to c.(0) do if c.(i) = l then r := i done; !r

let trouve = ref false

let valeur_clause c v =
  for i = 1 to c.(0) do if v.(abs c.(i)) = (c.(i) > 0) then trouve := true done;
  !trouve
