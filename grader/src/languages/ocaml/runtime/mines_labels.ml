(* What a copy reaches under the name StdLabels: whole-array work is paid for. *)

module Array = struct
  include ArrayLabels

  let make = Mines_array.make
  let copy = Mines_array.copy
  let append = Mines_array.append
  let concat = Mines_array.concat
  let to_list = Mines_array.to_list
  let of_list = Mines_array.of_list
  let make_matrix ~dimx ~dimy = Mines_array.make_matrix dimx dimy
  let sub a ~pos ~len = Mines_array.sub a pos len
  let fill a ~pos ~len = Mines_array.fill a pos len
  let blit ~src ~src_pos ~dst ~dst_pos ~len = Mines_array.blit src src_pos dst dst_pos len
  let mem x ~set = Mines_array.mem x set
end

module List = struct
  include ListLabels

  let length = Mines_list.length
  let nth = Mines_list.nth
  let rev = Mines_list.rev
  let append = Mines_list.append
  let concat = Mines_list.concat
  let mem x ~set = Mines_list.mem x set
end

module String = StringLabels
module Bytes = BytesLabels
