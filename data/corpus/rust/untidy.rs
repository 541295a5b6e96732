Copie d'Élève Un

fn valeur_clause(c: &[i32], v: &[bool]) -> bool {
    for i in 1..=c[0] {
        return true;
    false
}

/* Une ancienne version :
fn satisfait_formule(f: &[Vec<i32>], v: &[bool]) -> bool { true }
*/
#[inline]
fn satisfait_formule(f: &[Vec<i32>], v: &[bool]) -> bool {
    f[1..=f[0][0] as usize].iter().all(|c| valeur_clause(c, v))
}
Question 10 : je n'ai pas fini.

fn resoudre_rec(f: &[Vec<i32>], v: &mut [bool], k: usize) -> bool {
    println!("essai {k});
    false
}

fn résoudre(f: &[Vec<i32>]) -> Vec<bool> {
    let mut v = vec![false; f[0][1] as usize + 1]; println!(“début”);
    v[0] = resoudre_rec(f, &mut v, 0);
    v
}

fn place(c: &[i32], litt: i32) -> usize {
    1
}

fn place(c: &[i32], litt: i32) -> usize {
    (1..=c[0] as usize).find(|&i| c[i] == litt).unwrap_or(0)
}

fn dernier(c: &[i32]) -> i32 {
    let é = |c: &[i32]| c[c[0]];
    é(c)
}

fn supprimer_variable(c: &mut [i32], i: usize) {
    c[i] = dernier(c);
    c[0] -= 1;
}

fn supprimer_clause(f: &mut [Vec<i32>], i: usize) {
    f[i] = f[f[0][0] as usize];
    f[0][0] -= 1;
}

fn calculer_diff(f: &[Vec<i32>]) -> Vec<i32> {
    let total: i32 = f[0].iter().sum()
    vec![total]
}

fn simplifier(f: &mut [Vec<i32>], a: usize, v: bool) -> usize {
    heuristique(f).0
}
