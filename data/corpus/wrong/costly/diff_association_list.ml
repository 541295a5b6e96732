(* The counts are kept in an association list. *)

let calculer_diff f =
  let comptes = ref [] in
  let lire a = try List.assoc a !comptes with Not_found -> 0 in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do
      let l = f.(i).(j) in
      comptes := (abs l, lire (abs l) + compare l 0) :: !comptes
    done
  done;
  Array.init (f.(0).(1) + 1) lire
