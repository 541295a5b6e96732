// Right results, with the cost hidden in the library.

fn supprimer_variable(c: &mut Vec<i32>, i: usize) {
    c.remove(i);
    c[0] -= 1;
}

fn supprimer_clause(f: &mut [Vec<i32>], i: usize) {
    f[i] = f[f[0][0] as usize].clone();
    f[0][0] -= 1;
}

fn calculer_diff(f: &[Vec<i32>]) -> Vec<i32> {
    let clauses = &f[1..=f[0][0] as usize];
    let compte = |l: i32| clauses.iter().filter(|c| c[1..=c[0] as usize].contains(&l)).count();
    (0..=f[0][1]).map(|a| compte(a) as i32 - compte(-a) as i32).collect()
}

fn calculer_solution(f: &[Vec<i32>]) -> Vec<bool> {
    resoudre(f)
}
