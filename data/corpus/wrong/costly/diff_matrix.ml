(* A matrix has a cell for each clause and variable. *)

let calculer_diff f =
  let d = Array.make (f.(0).(1) + 1) 0 in
  let signes = Array.make_matrix (f.(0).(0) + 1) (f.(0).(1) + 1) 0 in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do
      let l = f.(i).(j) in
      signes.(i).(abs l) <- compare l 0;
      d.(abs l) <- d.(abs l) + signes.(i).(abs l)
    done
  done;
  d
