module M = Map.Make (Int)

let calculer_diff f =
  let m = ref M.empty in
  let lire a = Option.value (M.find_opt a !m) ~default:0 in
  for i = 1 to f.(0).(0) do
    for j = 1 to f.(i).(0) do
      let l = f.(i).(j) in
      m := M.add (abs l) (lire (abs l) + compare l 0) !m
    done
  done;
  Array.init (f.(0).(1) + 1) lire
