(* The common library of Caml Light, the language of 2010. *)

open Mines_prelude

type 'a vect = 'a array

let vect_length = Array.length
let vect_item = Array.get
let vect_assign = Array.set
let make_vect = Array.make
let make_matrix = Array.make_matrix
let init_vect = Array.init
let concat_vect = Array.append
let sub_vect = Array.sub
let copy_vect = Array.copy
let fill_vect = Array.fill
let blit_vect = Array.blit
let list_of_vect = Array.to_list
let vect_of_list = Array.of_list
let do_vect f a = Array.iter (fun x -> ignore (f x)) a
let map_vect = Array.map
let map_vect_list f l = Array.map f (Array.of_list l)

let list_length = List.length
let hd = List.hd
let tl = List.tl
let rev = List.rev
let map = List.map
let map2 = List.map2
let do_list f l = List.iter (fun x -> ignore (f x)) l
let do_list2 f = List.iter2 (fun x y -> ignore (f x y))
let it_list = List.fold_left
let list_it = List.fold_right
let it_list2 = List.fold_left2
let list_it2 = List.fold_right2
let flat_map = List.concat_map
let for_all = List.for_all
let exists = List.exists
let mem = List.mem
let memq = List.memq
let assoc = List.assoc
let assq = List.assq
let mem_assoc = List.mem_assoc
let split = List.split
let combine (a, b) = List.combine a b
let rec except x = function [] -> [] | y :: l -> Mines_rt.tick 0; if x = y then l else y :: except x l
let subtract a b = List.filter (fun x -> not (mem x b)) a
let intersect a b = List.filter (fun x -> mem x b) a
let union a b = subtract a b @ b
let index x l = match List.find_index (( = ) x) l with Some i -> i | None -> raise Not_found

let string_length = Stdlib.String.length
let sub_string = Stdlib.String.sub
let make_string n c = Mines_rt.allocate (n / 8); Stdlib.String.make n c
let nth_char = Stdlib.String.get
let string_of_char c = make_string 1 c
let print_bool b = print_string (string_of_bool b)
let sort__sort before = List.stable_sort (fun x y -> if before x y then -1 else 1)
