//! Seeded instances, the same on every machine.
//!
//! ```
//! use exam::generate::{Kind, Request};
//!
//! let request = Request { kind: Kind::Planted, variables: 10, clauses: None, length: 3, seed: 1 };
//! assert!(exam::resoudre(&request.draw().unwrap().encoded())[0]);
//! ```

use crate::cnf::holds;
use crate::encoding::variable;
use crate::methods::heuristic;
use crate::notation::{check_clauses, check_variables};
use crate::random::Random;
use crate::text::Text;
use crate::{Cnf, text};

/// The most literals that an instance may have, so that its DIMACS file can be read back.
pub const MAX_LITERALS: usize = 5_000_000;
/// How many literals and variables are drawn, in all, in search of a trap.
const TRAP_BUDGET: usize = 2_000_000;

/// A family of formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Uniform clauses, satisfiable or not.
    Uniform,
    /// Uniform among the clauses that a hidden valuation satisfies.
    Planted,
    /// The 2^k leaves of a decision tree, which no valuation escapes, among uniform clauses.
    Unsatisfiable,
    /// 1-occ, with clauses of 2 to k literals.
    OneOcc,
    /// 1-occ: one cycle of clauses of length 2 through every variable.
    Cycle,
    /// Satisfiable, but not by the valuation that [`heuristique`](crate::heuristique) gives.
    Trap,
}

/// What to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    /// The family.
    pub kind: Kind,
    /// n.
    pub variables: usize,
    /// m; by default about where uniform formulas stop being satisfiable. None for 1-occ kinds.
    pub clauses: Option<usize>,
    /// k, the length of a clause.
    pub length: usize,
    /// The seed.
    pub seed: u64,
}

impl Request {
    /// The instance, or why there is none.
    pub fn draw(&self) -> Result<Cnf, Text> {
        let Request { kind, variables, length, seed, .. } = *self;
        check_variables(variables as u64)?;
        let mut draws =
            Draws { random: Random::new(seed, 0), pool: (1..=variables).collect(), length };
        let clauses = match kind {
            Kind::OneOcc | Kind::Cycle => {
                self.check_one_occ()?;
                if kind == Kind::Cycle { draws.cycle() } else { draws.one_occ() }
            }
            Kind::Uniform => (0..self.clause_count()?).map(|_| draws.clause()).collect(),
            Kind::Planted => draws.planted(self.clause_count()?),
            Kind::Unsatisfiable => draws.unsatisfiable(self.clause_count()?)?,
            Kind::Trap => return draws.trap(self.clause_count()?),
        };
        Ok(Cnf::numbered(variables, clauses))
    }

    fn check_one_occ(&self) -> Result<(), Text> {
        if self.variables < 2 || self.length < 2 {
            return Err(text!(
                "a 1-occ clause has at least 2 literals, hence 2 variables",
                "une clause 1-occ a au moins 2 littéraux, donc 2 variables"
            ));
        }
        self.clauses.map_or(Ok(()), |_| {
            Err(text!(
                "the number of clauses of a 1-occ formula follows from that of its variables",
                "le nombre de clauses d'une formule 1-occ découle de celui de ses variables"
            ))
        })
    }

    fn clause_count(&self) -> Result<usize, Text> {
        let Request { variables, length, .. } = *self;
        if !(1..=variables).contains(&length) {
            return Err(text!(
                "the length of a clause must be between 1 and the number of variables, {variables}",
                "la longueur d'une clause doit être comprise entre 1 et le nombre de variables, \
                 {variables}"
            ));
        }
        // The threshold is near (2^k·ln 2 − 1.26)·n.
        let per_hundred = 69 * leaves(length) as u64 - 126;
        let count = self
            .clauses
            .map_or((per_hundred * variables as u64 / 100).max(leaves(length) as u64), |m| {
                m as u64
            });
        check_clauses(count)?;
        if count * length as u64 > MAX_LITERALS as u64 {
            return Err(text!(
                "too many literals: the limit is {MAX_LITERALS}",
                "trop de littéraux : la limite est de {MAX_LITERALS}"
            ));
        }
        Ok(count as usize)
    }
}

/// 2^k, or more clauses than the limit admits.
fn leaves(length: usize) -> usize {
    1 << length.min(30)
}

struct Draws {
    random: Random,
    /// The variables, those of the clause being drawn first.
    pool: Vec<usize>,
    length: usize,
}

impl Draws {
    /// A literal for this position of a clause, of a variable that no earlier position has.
    fn literal(&mut self, position: usize) -> i32 {
        let drawn = self.random.between(position, self.pool.len() - 1);
        self.pool.swap(position, drawn);
        self.random.signed(self.pool[position])
    }

    fn clause(&mut self) -> Vec<i32> {
        sorted((0..self.length).map(|position| self.literal(position)).collect())
    }

    fn planted(&mut self, count: usize) -> Vec<Vec<i32>> {
        let hidden: Vec<bool> = (0..=self.pool.len()).map(|_| self.random.coin()).collect();
        std::iter::repeat_with(|| self.clause())
            .filter(|clause| holds(clause, &hidden))
            .take(count)
            .collect()
    }

    fn unsatisfiable(&mut self, count: usize) -> Result<Vec<Vec<i32>>, Text> {
        let length = self.length;
        if count < leaves(length) {
            return Err(text!(
                "with clauses of length {length}, it takes at least 2^{length} of them to be \
                 unsatisfiable",
                "avec des clauses de longueur {length}, il en faut au moins 2^{length} pour \
                 n'être pas satisfiable"
            ));
        }
        let mut clauses = Vec::new();
        self.tree(&mut Vec::new(), &mut clauses);
        clauses.resize_with(count, || self.clause());
        self.random.shuffle(&mut clauses);
        Ok(clauses)
    }

    fn tree(&mut self, path: &mut Vec<i32>, clauses: &mut Vec<Vec<i32>>) {
        if path.len() == self.length {
            return clauses.push(sorted(path.clone()));
        }
        let literal = self.literal(path.len());
        for branch in [literal, -literal] {
            path.push(branch);
            self.tree(path, clauses);
            path.pop();
        }
    }

    fn trap(&mut self, count: usize) -> Result<Cnf, Text> {
        let variables = self.pool.len();
        let attempts = (TRAP_BUDGET / (count * self.length + variables)).clamp(1, 20_000);
        let mut drawn = (0..attempts).map(|_| Cnf::numbered(variables, self.planted(count)));
        drawn.find(|formula| heuristic::run(formula).0 < count).ok_or_else(|| {
            text!(
                "the heuristic solved each of the {attempts} formulas drawn: ask for more \
                 clauses or variables",
                "l'heuristique a résolu chacune des {attempts} formules tirées : demandez plus \
                 de clauses ou de variables"
            )
        })
    }

    fn cycle(&mut self) -> Vec<Vec<i32>> {
        let count = self.pool.len();
        let literals: Vec<i32> = (0..count).map(|position| self.literal(position)).collect();
        (0..count).map(|i| sorted(vec![literals[i], -literals[(i + 1) % count]])).collect()
    }

    /// Deals the literals into clauses, leaving out one whose complement is in the clause at hand.
    fn one_occ(&mut self) -> Vec<Vec<i32>> {
        let mut literals: Vec<i32> =
            self.pool.iter().flat_map(|&a| [a as i32, -(a as i32)]).collect();
        self.random.shuffle(&mut literals);
        let longest = self.length.min(self.pool.len());
        let (mut clauses, mut clause) = (Vec::new(), Vec::new());
        let mut last_clause = vec![usize::MAX; self.pool.len() + 1];
        let mut length = self.random.between(2, longest);
        for literal in literals {
            if std::mem::replace(&mut last_clause[variable(literal)], clauses.len())
                != clauses.len()
            {
                clause.push(literal);
            }
            if clause.len() == length {
                clauses.push(sorted(std::mem::take(&mut clause)));
                length = self.random.between(2, longest);
            }
        }
        clauses.extend((clause.len() > 1).then(|| sorted(clause)));
        clauses
    }
}

fn sorted(mut clause: Vec<i32>) -> Vec<i32> {
    clause.sort_by_key(|&literal| variable(literal));
    clause
}
