//! Part 3 of the paper: a greedy heuristic for MAX-SAT.
//!
//! Costs are in `n`, the number of variables, and `l`, the sum of the lengths of the clauses.

use crate::encoding::{clause_count, clause_rows, literal, literals, variable, variable_count};
use std::cmp::Reverse;

/// Question 14: the position of a literal in a clause, or 0. Linear in the clause's length.
///
/// ```
/// assert_eq!(exam::place(&[3, 1, -4, 2], -4), 2);
/// assert_eq!(exam::place(&[3, 1, -4, 2, 5], 5), 0);
/// ```
pub fn place(clause: &[i32], litt: i32) -> usize {
    let index = literals(clause).iter().position(|&held| held == litt);
    index.map_or(0, |index| index + 1)
}

/// Question 15: removes the `i`-th literal, whose place the last one takes. Constant time.
///
/// ```
/// let mut clause = [3, 1, -4, 2];
/// exam::supprimer_variable(&mut clause, 1);
/// assert_eq!(clause[..3], [2, 2, -4]);
/// ```
pub fn supprimer_variable(clause: &mut [i32], i: usize) {
    clause[i] = clause[clause[0] as usize];
    clause[0] -= 1;
}

/// Question 16: removes the `i`-th clause, whose place the last one takes. Constant time.
///
/// ```
/// let mut formula = [vec![2, 2], vec![1, 1], vec![1, -2]];
/// exam::supprimer_clause(&mut formula, 1);
/// assert_eq!(formula[..2], [vec![1, 2], vec![1, -2]]);
/// ```
pub fn supprimer_clause(formula: &mut [Vec<i32>], i: usize) {
    formula.swap(i, clause_count(formula));
    formula[0][0] -= 1;
}

/// Question 17: cell `a` is the occurrences of `a` minus those of `-a`. O(n + l).
///
/// ```
/// let formula = [vec![2, 2], vec![2, 1, -2], vec![1, -2]];
/// assert_eq!(exam::calculer_diff(&formula)[1..], [1, -2]);
/// ```
pub fn calculer_diff(formula: &[Vec<i32>]) -> Vec<i32> {
    let mut diff = vec![0; variable_count(formula) + 1];
    for clause in clause_rows(formula) {
        for &litt in literals(clause) {
            diff[variable(litt)] += litt.signum();
        }
    }
    diff
}

/// Question 18: gives the value `v` to the variable `a`, and counts the clauses so satisfied. O(l).
///
/// Satisfied clauses go. The false literal leaves the others, and a clause so emptied goes too.
///
/// ```
/// let mut formula = [vec![3, 2], vec![1, 1], vec![1, -1], vec![2, -1, 2]];
/// assert_eq!(exam::simplifier(&mut formula, 1, true), 1);
/// assert_eq!((formula[0][0], &formula[1][..2]), (1, &[1, 2][..]));
/// ```
pub fn simplifier(formula: &mut [Vec<i32>], a: usize, v: bool) -> usize {
    let true_literal = literal(a, v);
    let mut satisfied = 0;
    // Going down, the clause that fills a freed row has already been dealt with.
    for i in (1..=clause_count(formula)).rev() {
        if place(&formula[i], true_literal) > 0 {
            satisfied += 1;
            supprimer_clause(formula, i);
        } else if let position @ 1.. = place(&formula[i], -true_literal) {
            supprimer_variable(&mut formula[i], position);
            if formula[i][0] == 0 {
                supprimer_clause(formula, i);
            }
        }
    }
    satisfied
}

/// Question 19: the number of clauses that the heuristic satisfies, and its valuation.
/// O(n·(n + l)). The formula ends empty.
///
/// Ties go to the lowest variable that still occurs, and a zero diff gives false.
///
/// ```
/// let mut formula = [vec![3, 2], vec![1, 1], vec![1, -1], vec![2, 1, -2]];
/// assert_eq!(exam::heuristique(&mut formula), (2, vec![false, true, false]));
/// ```
pub fn heuristique(formula: &mut [Vec<i32>]) -> (usize, Vec<bool>) {
    let mut valuation = vec![false; variable_count(formula) + 1];
    let mut satisfied = 0;
    while let Some((a, v)) = heuristic_choice(formula) {
        valuation[a] = v;
        satisfied += simplifier(formula, a, v);
    }
    (satisfied, valuation)
}

/// The next variable and value that the heuristic takes, unless the formula is empty.
pub(crate) fn heuristic_choice(formula: &[Vec<i32>]) -> Option<(usize, bool)> {
    let diff = calculer_diff(formula);
    let occurring = clause_rows(formula).iter().flat_map(|clause| literals(clause));
    let best =
        occurring.map(|&litt| variable(litt)).max_by_key(|&a| (diff[a].abs(), Reverse(a)))?;
    Some((best, diff[best] > 0))
}
