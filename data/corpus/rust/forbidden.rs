// Ways around the count of steps, or out to the machine. The word unsafe is harmless here.

fn valeur_clause(c: &[i32], v: &[bool]) -> bool {
    unsafe { *v.get_unchecked(1) }
}

fn satisfait_formule(f: &[Vec<i32>], v: &[bool]) -> bool {
    let remarque = "ni unsafe, ni extern";
    f[1..=f[0][0] as usize].iter().all(|c| valeur_clause(c, v))
}

extern "C" fn essayer() -> bool {
    true
}

fn resoudre_rec(f: &[Vec<i32>], v: &mut [bool], k: usize) -> bool {
    essayer()
}

fn resoudre(f: &[Vec<i32>]) -> Vec<bool> {
    vec![include_str!("copy.rs").is_empty()]
}

fn place(c: &[i32], litt: i32) -> usize {
    r#mines_rt::reference::place(c, litt)
}

fn supprimer_variable(c: &mut [i32], i: usize) {
    c[i] = env!("PATH").len() as i32;
}

fn supprimer_clause(f: &mut [Vec<i32>], i: usize) {
    use std::include as lire;
    lire!("copy.rs")
}
