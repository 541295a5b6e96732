(* Set, paying for each comparison and for whole-set work. *)

module type OrderedType = Set.OrderedType
module type S = Set.S

module Make (Order : OrderedType) = struct
  include Set.Make (struct
    type t = Order.t

    let compare a b = Mines_rt.tick 0; Order.compare a b
  end)

  let cardinal t = let n = cardinal t in Mines_rt.work n; n
  let elements t = ignore (cardinal t); elements t
end
