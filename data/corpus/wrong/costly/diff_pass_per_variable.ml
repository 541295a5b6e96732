(* One pass over the formula for each variable. *)

let calculer_diff f =
  Array.init (f.(0).(1) + 1) (fun a ->
    let d = ref 0 in
    for i = 1 to f.(0).(0) do
      for j = 1 to f.(i).(0) do
        if abs f.(i).(j) = a then d := !d + compare f.(i).(j) 0
      done
    done;
    !d)
