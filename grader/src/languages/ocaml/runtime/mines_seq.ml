(* Seq, with the usual functions of OCaml 4.14 and later. *)

include Seq

(* Unexported, so that opening this module hides none of a copy's names. *)
open struct
  let next s = Mines_rt.tick 0; s ()
end

let rec ints i () = Cons (i, ints (i + 1))
let uncons s = match next s with Nil -> None | Cons (x, rest) -> Some (x, rest)
let is_empty s = Option.is_none (uncons s)
let rec fold_left f acc s = match next s with Nil -> acc | Cons (x, rest) -> fold_left f (f acc x) rest
let iter f s = fold_left (fun () x -> f x) () s
let length s = fold_left (fun n _ -> n + 1) 0 s
let rec drop n s () = if n <= 0 then s () else match next s with Nil -> Nil | Cons (_, rest) -> drop (n - 1) rest ()
let rec take n s () = if n <= 0 then Nil else match next s with Nil -> Nil | Cons (x, rest) -> Cons (x, take (n - 1) rest)
let init n f = map f (take n (ints 0))

let rec take_while p s () =
  match next s with Cons (x, rest) when p x -> Cons (x, take_while p rest) | _ -> Nil

let rec drop_while p s () =
  match next s with Cons (x, rest) when p x -> drop_while p rest () | node -> node

let rec zip a b () =
  match next a with
  | Nil -> Nil
  | Cons (x, a) -> ( match b () with Nil -> Nil | Cons (y, b) -> Cons ((x, y), zip a b))

let mapi f s = map (fun (i, x) -> f i x) (zip (ints 0) s)
let iteri f s = iter ignore (mapi (fun i x : unit -> f i x) s)
let find_map f s = Option.map fst (uncons (filter_map f (take max_int s)))
let find p s = find_map (fun x -> if p x then Some x else None) s
let find_index p s = find_map Fun.id (mapi (fun i x -> if p x then Some i else None) s)
let exists p s = Option.is_some (find p s)
let for_all p s = not (exists (fun x -> not (p x)) s)
