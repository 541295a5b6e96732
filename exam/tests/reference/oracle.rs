//! Formulas as plain lists and valuations as bits: nothing here uses the code under test.

use exam::random::Random;

pub type Clauses = Vec<Vec<i32>>;

pub fn satisfies(clause: &[i32], bits: u32) -> bool {
    clause.iter().any(|&l| (bits >> (l.abs() - 1) & 1 == 1) == (l > 0))
}

pub fn score(clauses: &[Vec<i32>], bits: u32) -> usize {
    clauses.iter().filter(|clause| satisfies(clause, bits)).count()
}

pub fn best_score(n: usize, clauses: &[Vec<i32>]) -> usize {
    (0..1 << n).map(|bits| score(clauses, bits)).max().unwrap()
}

pub fn bits(n: usize, valuation: &[bool]) -> u32 {
    (1..=n).map(|a| u32::from(valuation[a]) << (a - 1)).sum()
}

/// A valuation with `junk` in cell 0 and in two cells past `n`.
pub fn valuation(n: usize, bits: u32, junk: bool) -> Vec<bool> {
    [junk].into_iter().chain((0..n).map(|a| bits >> a & 1 == 1)).chain([junk; 2]).collect()
}

pub fn diff(clauses: &[Vec<i32>], a: i32) -> i32 {
    let count = |literal| clauses.iter().filter(|clause| clause.contains(&literal)).count() as i32;
    count(a) - count(-a)
}

/// The clauses left when `literal` is made true.
pub fn simplified(clauses: &[Vec<i32>], literal: i32) -> Clauses {
    let left =
        clauses.iter().filter(|clause| !clause.contains(&literal) && clause[..] != [-literal]);
    left.map(|clause| clause.iter().copied().filter(|&l| l != -literal).collect()).collect()
}

/// The encoding, with slack that changes the result of whatever reads it.
pub fn padded(n: usize, clauses: &[Vec<i32>]) -> Clauses {
    let row = |c: &Vec<i32>| [&[c.len() as i32], &c[..], &[-c[0], n as i32, 0, 99]].concat();
    let header = vec![clauses.len() as i32, n as i32, 7];
    [header]
        .into_iter()
        .chain(clauses.iter().map(row))
        .chain([vec![1, 1], vec![1, -1], vec![]])
        .collect()
}

pub fn sorted(mut clauses: Clauses) -> Clauses {
    clauses.iter_mut().for_each(|clause| clause.sort());
    clauses.sort();
    clauses
}

/// The clauses that rows encode, in a fixed order.
pub fn decoded(rows: &[Vec<i32>]) -> Clauses {
    sorted(
        rows[1..=rows[0][0] as usize].iter().map(|row| row[1..=row[0] as usize].to_vec()).collect(),
    )
}

/// The 3^n − 1 clauses over `n` variables.
pub fn all_clauses(n: usize) -> Clauses {
    let clause = |code: i32| {
        let literals =
            (1..=n as i32).map(|a| a * [0, 1, -1][(code / 3i32.pow(a as u32 - 1) % 3) as usize]);
        literals.filter(|&l| l != 0).collect()
    };
    (1..3i32.pow(n as u32)).map(clause).collect()
}

/// Every list of up to 4 clauses over 2 variables, and every multiset of up to 3 over 3.
pub fn small_formulas() -> Vec<(usize, Clauses)> {
    let mut formulas = vec![(0, Vec::new())];
    for (n, most) in [(1, 4), (2, 4), (3, 3)] {
        let (clauses, mut layer) = (all_clauses(n), vec![Clauses::new()]);
        for _ in 0..=most {
            formulas.extend(layer.iter().map(|formula| (n, formula.clone())));
            let longer = layer.iter().flat_map(|f| {
                clauses.iter().map(move |c| [&f[..], std::slice::from_ref(c)].concat())
            });
            layer = longer.filter(|formula| n < 3 || formula.is_sorted()).collect();
        }
    }
    formulas
}

/// Seeded formulas of 4 to 10 variables, about half of them satisfiable.
pub fn random_formulas(count: u64) -> impl Iterator<Item = (usize, Clauses)> {
    (0..count).map(|stream| {
        let mut random = Random::new(2010, stream);
        let n = random.between(4, 10);
        let clauses = (0..random.between(n, 5 * n)).map(|_| {
            let mut variables: Vec<usize> = (1..=n).collect();
            random.shuffle(&mut variables);
            let length = [1, 2, 2, 2, 3, 3, 3, n][random.below(8)];
            variables[..length].iter().map(|&a| random.signed(a)).collect()
        });
        (n, clauses.collect())
    })
}

pub fn formulas() -> impl Iterator<Item = (usize, Clauses)> {
    small_formulas().into_iter().chain(random_formulas(200))
}

pub fn cnf(n: usize, clauses: &[Vec<i32>]) -> exam::Cnf {
    exam::Cnf::from(&exam::Formula::from_clauses(n, clauses).unwrap())
}
