(* Valid OCaml, in a layout and with features that a splitter could trip on. *)
type 'a arbre = F | N of 'a arbre * 'a * 'a arbre
type t = { mutable x : int; y : int }
let ( let* ) = Option.bind
let[@inline] id x = x
let s = {|a "string" (* with *) stuff|} and c = '"' and d = '\'' and e = '\n' and g = "\"(*"
let fl = 1e-3 +. 0x1p-2 +. 1.
let valeur_clause : int array -> bool array -> bool = fun c v ->
  let r = { x = 0; y = c.(0) } in
  let { y; _ } = r in
  ignore (s, d, e, g, fl, N (F, 1, F));
  let f ~n ?(k = 1) () = n + k in
  let n = 0 in
  (match (let* a = Some 1 in Some (id a)) with Some _ -> () | None -> () | exception Not_found -> ());
  for i = f ~n () to y do if v.(abs c.(i)) = (c.(i) > 0) then r.x <- r.x + 1 done;
  r.x > 0
  let satisfait_formule f v =
    let exception Non in
    try
      for i = 1 to f.(0).(0) do if not @@ valeur_clause f.(i) v then raise_notrace Non done; true
    with Non -> false
      let rec resoudre_rec f v = function
| k when k = f.(0).(1) -> satisfait_formule f v
| k -> List.exists (fun b -> v.(k+1)<-b; resoudre_rec f v (k+1)) [true;false]
let resoudre f = let v = Array.make (f.(0).(1)+1) false in v.(0)<-resoudre_rec f v 0;v let place c l = Array.to_seqi c |> Seq.filter (fun (i,x) -> i>=1&&i<=c.(0)&&x=l) |> Seq.fold_left (fun _ (i,_) -> i) 0
let supprimer_variable, supprimer_clause =
  (fun c i -> c.(i) <- c.(c.(0)); c.(0) <- c.(0) - 1),
  (fun f i -> f.(i) <- f.(f.(0).(0)); f.(0).(0) <- f.(0).(0) - 1)
module H = Hashtbl
module IM = Map.Make(Int)
let calculer_diff f =
  let h = H.create 7 in
  for i = 1 to f.(0).(0) do for j = 1 to f.(i).(0) do
    let l = f.(i).(j) in H.replace h (abs l) ((try H.find h (abs l) with Not_found -> 0) + (if l>0 then 1 else ~-1)) done done;
  Array.init (f.(0).(1)+1) (fun a -> Option.value ~default:0 (H.find_opt h a))
