(* The literals are sorted first. *)

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 and tous = ref [] in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do tous := f.(i).(j) :: !tous done
  done;
  List.iter (fun l -> d.(abs l) <- d.(abs l) + compare l 0) (List.sort compare !tous);
  d
