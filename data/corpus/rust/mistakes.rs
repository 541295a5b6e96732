// One mistake in each of several helpers, all in i32. Their callers are right.

fn valeur_clause(c: &[i32], v: &[i32]) -> i32 {
    c[1..c.len()].iter().any(|&l| v.get(l.unsigned_abs() as usize) == Some(&((l > 0) as i32))) as i32
}

fn satisfait_formule(f: &[Vec<i32>], v: &[i32]) -> i32 {
    f[1..=f[0][0] as usize].iter().all(|c| valeur_clause(c, v) == 1) as i32
}

fn resoudre_rec(f: &[Vec<i32>], v: &[i32], k: i32) -> i32 {
    (k == f[0][1]) as i32 * satisfait_formule(f, v)
}

fn resoudre(f: &[Vec<i32>]) -> Option<Vec<i32>> {
    None
}

fn supprimer_variable(c: &mut [i32], i: i32) {
    c[i as usize] = c[c[0] as usize];
}

fn supprimer_clause(f: &mut [Vec<i32>], i: i32) {
    f.swap(i as usize, f[0][0] as usize + 1);
    f[0][0] -= 1;
}

fn calculer_diff(f: &[Vec<i32>]) -> Vec<i32> {
    todo!()
}

fn simplifier(f: &mut [Vec<i32>], a: i32, v: i32) -> i32 {
    let (litt, mut compte) = (if v == 1 { a } else { -a }, 0);
    for i in (1..=f[0][0]).rev() {
        let c = &mut f[i as usize];
        if place(c, litt) > 0 {
            compte += 1;
            supprimer_clause(f, i);
        } else if let j @ 1.. = place(c, -litt) {
            supprimer_variable(c, j);
            if c[0] == 0 {
                supprimer_clause(f, i);
            }
        }
    }
    compte
}

fn heuristiqe(f: &mut [Vec<i32>]) -> Vec<i32> {
    let (mut v, mut libres) = (vec![0; f[0][1] as usize + 1], Vec::from_iter(1..=f[0][1] as usize));
    while f[0][0] > 0 {
        let diff = calculer_diff(f);
        libres.sort_by_key(|&a| diff[a].abs());
        let a = libres.pop().unwrap();
        v[a] = (diff[a] > 0) as i32;
        v[0] += simplifier(f, a as i32, v[a]);
    }
    v
}
