(* List.length is the test of a loop. *)

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 and tous = ref [] in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do tous := f.(i).(j) :: !tous done
  done;
  while List.length !tous > 0 do
    let l = List.hd !tous in
    d.(abs l) <- d.(abs l) + compare l 0;
    tous := List.tl !tous
  done;
  d
