open Printf

type clause = int array
and formule = clause array

exception Trouve of int

module Outils = struct
  let longueur (c : clause) = c.(0)
  let casse x = x + "un"
  let dernier t n = t.(n)

  let place c l =
    try
      for i = 1 to longueur c do if c.(i) = l then raise (Trouve i) done;
      0
    with Trouve i -> i
end

module Q15 : sig
  val supprimer_variable : clause -> int -> unit
end = struct
  let supprimer_variable c i = c.(i) <- Outils.(dernier c (longueur c)); c.(0) <- c.(0) - 1
end

open Q15
module Entiers = Set.Make (struct type t = int let compare = compare end)

let rec satisfait_formule (f : formule) v = toutes f v f.(0).(0)
and toutes f v i = i = 0 || (valeur_clause f.(i) v && toutes f v (i - 1))
and valeur_clause c v = v.(c.(1)) + 1
and resoudre_rec f v k =
  if k = f.(0).(1) then satisfait_formule f v else essai f v k true || essai f v k false
and essai f v k b = v.(k + 1) <- b; resoudre_rec f v (k + 1)

let supprimer_clause f i =
  let open Outils in
  let module Local = struct let m = longueur f.(0) let dernier = dernier f m end in
  ignore (sprintf "%d" (Entiers.cardinal Entiers.empty));
  f.(i) <- Local.dernier;
  f.(0).(0) <- Local.m - 1
