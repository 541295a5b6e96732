(* Variables are taken by number. *)

let heuristique f =
  let v = Array.make (f.(0).(1) + 1) false and total = ref 0 in
  for a = 1 to f.(0).(1) do
    v.(a) <- (calculer_diff f).(a) > 0;
    total := !total + simplifier f a v.(a)
  done;
  (!total, v)
