(* A search that gives up on a false clause, and one that counts in binary without recursion. *)

let resoudre_rec f v k =
  let perdue c k =
    let rec fausse j = j > c.(0) || (abs c.(j) <= k && v.(abs c.(j)) <> (c.(j) > 0) && fausse (j + 1)) in
    fausse 1
  in
  let rec impasse i k = i <= f.(0).(0) && (perdue f.(i) k || impasse (i + 1) k) in
  let rec chercher k = not (impasse 1 k) && (k = f.(0).(1) || essayer true k || essayer false k)
  and essayer b k = v.(k + 1) <- b; chercher (k + 1) in
  chercher k

let resoudre f =
  let n = f.(0).(1) in
  let v = Array.make (n + 2) false in
  while not v.(n + 1) && not (satisfait_formule f v) do
    let i = ref 1 in
    while v.(!i) do v.(!i) <- false; incr i done;
    v.(!i) <- true
  done;
  v.(0) <- not v.(n + 1);
  v
