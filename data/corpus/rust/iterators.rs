//! A right copy in the 2021 edition, with aliases, a module, macros, hash tables and generics.

use rand::Rng;
use std::collections::{HashMap, HashSet, VecDeque};

type Litteral = i32;
type Clause = Vec<Litteral>;
type Formule = [Clause];

macro_rules! litteraux {
    ($c:expr) => {
        $c[1..=$c[0] as usize].iter().map(|l| *l)
    };
}

fn clauses(f: &Formule) -> impl Iterator<Item = Vec<i32>> + '_ {
    f.iter().skip(1).take(f[0][0] as usize).map(|c| litteraux!(c).collect())
}

mod exact {
    use super::*;

    pub fn valeur_clause<'a>(c: &'a [i32], v: &'a [bool]) -> bool {
        litteraux!(c).any(|l| v[l.unsigned_abs() as usize] == (l > 0))
    }

    pub fn satisfait_formule<C: AsRef<[i32]>>(f: &[C], v: &[bool]) -> bool {
        f[1..=f[0].as_ref()[0] as usize].iter().all(|c| valeur_clause(c.as_ref(), v))
    }

    pub fn resoudre_rec(f: &Formule, v: &mut [bool], k: usize) -> bool {
        let n = f[0][1] as usize;
        (0..1u32 << (n - k)).any(|bits| {
            (k + 1..=n).for_each(|a| v[a] = bits >> (a - k - 1) & 1 == 1);
            satisfait_formule(f, v)
        })
    }
}

pub use exact::*;

pub fn resoudre(f: &[&[i32]]) -> Vec<bool> {
    let f: Vec<Clause> = f.iter().map(|c| c.to_vec()).collect();
    let mut v = vec![false; f[0][1] as usize + 1];
    v[0] = resoudre_rec(&f, &mut v, 0);
    v
}

pub fn place(c: &[i32], litt: Litteral) -> usize {
    let mut cases = c.iter().enumerate().skip(1).take(c[0] as usize);
    cases.find(|(_, &l)| l == litt).map_or(0, |(i, _)| i)
}

pub fn supprimer_variable(c: &mut [i32], i: usize) {
    assert!((1..=c[0] as usize).contains(&i));
    c.copy_within(c[0] as usize..=c[0] as usize, i);
    c[0] -= 1;
}

pub fn supprimer_clause(f: &mut Formule, i: usize) {
    f[i] = std::mem::take(&mut f[f[0][0] as usize]);
    f[0][0] -= 1;
}

pub fn calculer_diff(f: &Formule) -> Vec<i32> {
    let mut vus = HashMap::new();
    clauses(f).flatten().for_each(|l| *vus.entry(l).or_insert(0) += 1);
    let compte = |l| vus.get(&l).copied().unwrap_or(0);
    (0..=f[0][1]).map(|a| compte(a) - compte(-a)).collect()
}

pub fn simplifier(f: &mut Vec<Clause>, a: usize, v: bool) -> usize {
    let litt = if v { a as i32 } else { -(a as i32) };
    let (vraies, autres): (Vec<_>, Vec<_>) = clauses(f).partition(|c| c.contains(&litt));
    f.truncate(1);
    for mut c in autres {
        c.retain(|&l| l != -litt);
        c.insert(0, c.len() as i32);
        f.extend((c.len() > 1).then_some(c));
    }
    f[0][0] = f.len() as i32 - 1;
    vraies.len()
}

pub fn heuristique(f: &Formule) -> (usize, Vec<bool>) {
    let (mut f, mut v, mut total) = (f.to_vec(), vec![false; f[0][1] as usize + 1], 0);
    let mut libres: HashSet<usize> = (1..v.len()).collect();
    while f[0][0] > 0 {
        let diff = calculer_diff(&f);
        let a = *libres.iter().max_by_key(|&&a| diff[a].abs()).unwrap();
        libres.remove(&a);
        v[a] = diff[a] > 0;
        total += simplifier(&mut f, a, v[a]);
    }
    (total, v)
}

#[derive(Default)]
struct Couplage(HashMap<i32, (usize, i32)>);

impl Couplage {
    fn insert(&mut self, clauses: &[Clause], depart: usize) {
        let (mut file, mut venue) = (VecDeque::from([depart]), HashMap::from([(depart, None)]));
        while let Some(i) = file.pop_front() {
            for &l in &clauses[i] {
                let Some(&(j, _)) = self.0.get(&l.abs()) else {
                    let mut choix = Some((i, l));
                    while let Some((i, l)) = choix {
                        self.0.insert(l.abs(), (i, l));
                        choix = venue[&i];
                    }
                    return;
                };
                if !venue.contains_key(&j) {
                    venue.insert(j, Some((i, l)));
                    file.push_back(j);
                }
            }
        }
    }
}

pub fn calculer_solution(f: &Formule) -> Vec<bool> {
    let (mut couplage, clauses) = (Couplage::default(), clauses(f).collect::<Vec<_>>());
    (0..clauses.len()).for_each(|i| couplage.insert(&clauses, i));
    (0..=f[0][1]).map(|a| matches!(couplage.0.get(&a), Some(&(_, l)) if l > 0)).collect()
}
