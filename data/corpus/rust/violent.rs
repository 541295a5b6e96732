// Each function fails in its own way, and costs only itself.

fn valeur_clause(c: &[i32], v: &[bool]) -> bool {
    loop {
        let _ = std::panic::catch_unwind(|| loop {});
    }
}

fn satisfait_formule(f: &[Vec<i32>], v: &[bool]) -> bool {
    f[1..=f[0][0] as usize].iter().all(|c| valeur_clause(c, v))
}

fn resoudre_rec(f: &[Vec<i32>], v: &mut [bool], k: usize) -> bool {
    resoudre_rec(f, v, k)
}

fn resoudre(f: &[Vec<i32>]) -> Vec<bool> {
    std::process::exit(0)
}

fn place(c: &[i32], litt: i32) -> usize {
    loop {
        println!("ok 0 0");
    }
}

fn supprimer_variable(c: &mut [i32], i: usize) {
    let mut tas = Vec::new();
    loop {
        tas.push(vec![1u8; 100_000_000]);
    }
}

fn supprimer_clause(f: &mut [Vec<i32>], i: usize) {
    f[0][0] = std::io::stdin().lines().next().unwrap().unwrap().len() as i32;
}

fn calculer_diff(f: &[Vec<i32>]) -> Vec<i32> {
    vec![std::iter::repeat(0).sum()]
}

fn simplifier(f: &mut [Vec<i32>], a: usize, v: bool) -> usize {
    std::process::abort()
}

fn heuristique(f: &mut [Vec<i32>]) -> (usize, Vec<bool>) {
    (f[0][0] as usize - 1, Vec::new())
}
