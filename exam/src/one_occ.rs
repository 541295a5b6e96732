//! Part 4 of the paper: formulas where each literal occurs at most once, in clauses of length at
//! least 2.
//!
//! Each reduction of question 20 removes a variable and leaves a 1-occ formula, whose solutions
//! extend to the formula before it. Of two clauses only the shorter is ever read or moved, so a
//! literal is visited O(log l) times.

use crate::encoding::{clause_rows, is_true, literals, variable, variable_count};

/// One step towards the empty formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reduction {
    /// The complement of `literal` does not occur: making it true removes its clause.
    Pure {
        /// The literal made true.
        literal: i32,
    },
    /// Question 20 a: the two clauses of a variable clash on another one, and both go.
    Cancel {
        /// The literal of the reduced variable that is made true, which satisfies one clause.
        literal: i32,
        /// The literal of the clashing variable that satisfies the other clause.
        partner: i32,
    },
    /// Question 20 b: the two clauses of a variable become one, without it.
    Merge {
        /// The literal of the reduced variable in one of the two clauses.
        literal: i32,
        /// The rest of that clause. `literal` is made true exactly when all of these are false.
        rest: Vec<i32>,
    },
}

/// Question 23: cells `1..=n` are a solution of a 1-occ formula. O(n + l log l).
///
/// The paper asks for this function in prose: the signature is this project's.
///
/// ```
/// let formula = [vec![2, 2], vec![2, 1, 2], vec![2, -1, -2]];
/// assert!(exam::satisfait_formule(&formula, &exam::calculer_solution(&formula)));
/// ```
pub fn calculer_solution(formula: &[Vec<i32>]) -> Vec<bool> {
    let mut valuation = vec![false; variable_count(formula) + 1];
    // The returns of the paper's recursion, as a loop that no size can overflow.
    for reduction in reductions(formula).iter().rev() {
        reduction.extend(&mut valuation);
    }
    valuation
}

/// The reductions that empty a 1-occ formula, from its highest variable down.
pub fn reductions(formula: &[Vec<i32>]) -> Vec<Reduction> {
    let mut clauses = Clauses::new(formula);
    let variables = (1..=variable_count(formula) as i32).rev();
    variables.filter_map(|x| clauses.reduce(x)).collect()
}

impl Reduction {
    /// Turns a solution of the reduced formula into one of the formula before the reduction.
    pub fn extend(&self, valuation: &mut [bool]) {
        let make_true = |valuation: &mut [bool], l: i32| valuation[variable(l)] = l > 0;
        match self {
            Reduction::Pure { literal } => make_true(valuation, *literal),
            Reduction::Cancel { literal, partner } => {
                make_true(valuation, *literal);
                make_true(valuation, *partner);
            }
            Reduction::Merge { literal, rest } => {
                let needed = !rest.iter().any(|&l| is_true(l, valuation));
                make_true(valuation, if needed { *literal } else { -literal });
            }
        }
    }
}

/// The current formula. A listed literal that has no owner has been removed.
struct Clauses {
    lists: Vec<Vec<i32>>,
    owners: Vec<Option<usize>>,
}

/// The index of a literal in a table of 2n + 2 cells.
pub(crate) fn slot(literal: i32) -> usize {
    2 * variable(literal) + usize::from(literal < 0)
}

impl Clauses {
    fn new(formula: &[Vec<i32>]) -> Self {
        let rows = clause_rows(formula).iter();
        let lists: Vec<Vec<i32>> = rows.map(|row| literals(row).to_vec()).collect();
        let mut owners = vec![None; 2 * variable_count(formula) + 2];
        for (index, list) in lists.iter().enumerate() {
            for &literal in list {
                owners[slot(literal)] = Some(index);
            }
        }
        Clauses { lists, owners }
    }

    fn reduce(&mut self, x: i32) -> Option<Reduction> {
        match (self.owners[slot(x)].take(), self.owners[slot(-x)].take()) {
            (None, None) => None,
            (Some(clause), None) => Some(self.satisfy(clause, x)),
            (None, Some(clause)) => Some(self.satisfy(clause, -x)),
            (Some(a), Some(b)) if self.lists[a].len() <= self.lists[b].len() => {
                Some(self.resolve(x, a, b))
            }
            (Some(a), Some(b)) => Some(self.resolve(-x, b, a)),
        }
    }

    fn satisfy(&mut self, clause: usize, literal: i32) -> Reduction {
        self.remove(clause);
        Reduction::Pure { literal }
    }

    /// Reduces the clause `short`, which held `literal`, against the one that held its complement.
    fn resolve(&mut self, literal: i32, short: usize, long: usize) -> Reduction {
        let rest = self.remove(short);
        if let Some(&partner) = rest.iter().find(|&&l| self.owners[slot(-l)] == Some(long)) {
            self.remove(long);
            return Reduction::Cancel { literal: -literal, partner };
        }
        for &moved in &rest {
            self.owners[slot(moved)] = Some(long);
        }
        self.lists[long].extend(&rest);
        Reduction::Merge { literal, rest }
    }

    /// Removes a clause, and returns the literals that it still held.
    fn remove(&mut self, clause: usize) -> Vec<i32> {
        let mut list = std::mem::take(&mut self.lists[clause]);
        list.retain(|&literal| self.owners[slot(literal)].take().is_some());
        list
    }
}
