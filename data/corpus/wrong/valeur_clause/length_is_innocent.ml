(* Array.length stands in the text, but the fault is elsewhere. *)

let valeur_clause c v =
  let r = ref false in
  for i = 1 to c.(0) do
    if abs c.(i) < Array.length v && c.(i) <> 2 && v.(abs c.(i)) = (c.(i) > 0) then r := true
  done;
  !r
