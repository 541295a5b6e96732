(* Set, Map and Queue, paying for each comparison and for whole-container work. *)

open Mines_rt

module Counted (Order : Set.OrderedType) = struct
  type t = Order.t

  let compare a b = tick 0; Order.compare a b
end

module Set = struct
  module type OrderedType = Set.OrderedType
  module type S = Set.S

  module Make (Order : OrderedType) = struct
    include Set.Make (Counted (Order))

    let cardinal s = let n = cardinal s in work n; n
    let elements s = Mines_list.paid (elements s)
  end
end

module Map = struct
  module type OrderedType = Map.OrderedType
  module type S = Map.S

  module Make (Order : OrderedType) = struct
    include Map.Make (Counted (Order))

    let cardinal m = let n = cardinal m in work n; n
    let bindings m = Mines_list.paid (bindings m)
  end
end

module Queue = struct
  include Queue

  let copy q = allocate (length q); copy q
end
