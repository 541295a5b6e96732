(* Devoir sur SAT *)

let valeur_clause cl w =
    let cpt = ref 0 in
    for ii = 1 to cl.(0) do
        let lit = cl.(ii) in
        if lit > 0 then begin
            if w.(lit) = true then cpt := !cpt + 1
        end else begin
            if w.(lit * (-1)) = false then cpt := !cpt + 1
        end
    done;
    if !cpt >= 1 then true else false;;

let satisfait_formule phi w =
    let cpt = ref 0 in
    for ii = 1 to phi.(0).(0) do
        if valeur_clause phi.(ii) w = true then cpt := !cpt + 1
    done;
    if !cpt = phi.(0).(0) then true else false;;

let rec resoudre_rec phi w k =
    if k + 1 > phi.(0).(1) then satisfait_formule phi w
    else begin
        let fini = ref false and e = ref 0 in
        while !fini = false && !e < 2 do
            w.(k + 1) <- (!e mod 2 = 1);
            fini := resoudre_rec phi w (k + 1);
            e := !e + 1
        done;
        !fini
    end;;

let resoudre phi =
    let w = Array.init (phi.(0).(1) + 2) (fun _ -> false) in
    if resoudre_rec phi w 0 = true then w.(0) <- true else w.(0) <- false;
    w;;

(* on cherche le littéral *)
let place cl lit =
    let s = ref 0 in
    for ii = 1 to cl.(0) do
        if cl.(ii) - lit = 0 then s := !s + ii
    done;
    !s;;

let supprimer_variable cl i =
    for ii = i + 1 to cl.(0) do
        cl.(ii - 1) <- cl.(ii)
    done;
    cl.(0) <- cl.(0) - 1;;

let supprimer_clause phi i =
    Array.blit phi (i + 1) phi i (phi.(0).(0) - i);
    phi.(0).(0) <- phi.(0).(0) - 1;;

let calculer_diff phi =
    let res = Array.init (phi.(0).(1) + 1) (fun _ -> 0) in
    for x = 1 to phi.(0).(1) do
        for ii = 1 to phi.(0).(0) do
            if place phi.(ii) x <> 0 then res.(x) <- res.(x) + 1;
            if place phi.(ii) (x * (-1)) <> 0 then
                res.(x) <- res.(x) - 1
        done
    done;
    res;;

(* simplification de la formule *)
let simplifier phi a v =
    let lit = ref a and cpt = ref 0 and ii = ref 1 in
    if v = false then lit := a * (-1);
    while !ii < phi.(0).(0) + 1 do
        let q = place phi.(!ii) (!lit * (-1)) in
        if q <> 0 then supprimer_variable phi.(!ii) q;
        if place phi.(!ii) !lit <> 0 || phi.(!ii).(0) = 0 then begin
            supprimer_clause phi !ii;
            cpt := !cpt + 1
        end else ii := !ii + 1
    done;
    !cpt;;
