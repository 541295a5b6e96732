(* Map, paying for each comparison and for whole-map work. *)

module type OrderedType = Map.OrderedType
module type S = Map.S

module Make (Order : OrderedType) = struct
  include Map.Make (struct
    type t = Order.t

    let compare a b = Mines_rt.tick 0; Order.compare a b
  end)

  let cardinal t = let n = cardinal t in Mines_rt.work n; n
  let bindings t = ignore (cardinal t); bindings t
end
