#use "topfind";;
#require "graphics";;
#load "unix.cma"
let F3 = [|[|3; 4|]; [|4; 1; -2; 3; 4|]; [|2; -1; -3|]; [|3; 1; -4; 2|]|];;

let place c l =
  let r = ref 0 in
  for i = 1 to c.(0) do if c.(i) = l then r := i done;
  !r

let () = assert (place F3.(1) 4 = 0)
let () = while true do print_string "encore" done
let n = read_int ()
let c = Array.make (-1) 0
let _ = exit 1;;
print_int (place "pas une clause" 3);;
failwith "un test qui échoue";;

let supprimer_variable c i =
  c.(i) <- c.(c.(0));
  c.(0) <- c.(0) - 1

supprimer_variable F3.(1) 2;;

let f = F3 in supprimer_clause f 1; f;;
let supprimer_clause f i = f.(i) <- f.(f.(0).(0)); f.(0).(0) <- f.(0).(0) - 1;
let essai () = Obj.magic (supprimer_clause F3 1)
