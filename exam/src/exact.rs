//! Part 2 of the paper: satisfiability by trying every valuation.
//!
//! Costs are in `n`, the number of variables, and `l`, the sum of the lengths of the clauses.

use crate::encoding::{clause_rows, is_true, literals, variable_count};

/// Question 8: the value of a clause. Linear in its length.
///
/// ```
/// // x ∨ ¬y, with x false and y false
/// assert!(exam::valeur_clause(&[2, 1, -2], &[false, false, false]));
/// ```
pub fn valeur_clause(clause: &[i32], valuation: &[bool]) -> bool {
    literals(clause).iter().any(|&literal| is_true(literal, valuation))
}

/// Question 9: the value of a formula, true if it has no clause. O(l).
///
/// ```
/// let formula = [vec![2, 2], vec![2, 1, 2], vec![1, -1]];
/// assert!(exam::satisfait_formule(&formula, &[false, false, true]));
/// assert!(!exam::satisfait_formule(&formula, &[false, true, true]));
/// ```
pub fn satisfait_formule(formula: &[Vec<i32>], valuation: &[bool]) -> bool {
    clause_rows(formula).iter().all(|clause| valeur_clause(clause, valuation))
}

/// Question 10: whether cells `1..=k` extend to a solution, which `valuation` then holds.
/// O(l·2^(n−k)).
///
/// ```
/// let formula = [vec![1, 2], vec![2, -1, 2]];
/// let mut valuation = [false, true, false];
/// assert!(exam::resoudre_rec(&formula, &mut valuation, 1));
/// assert_eq!(valuation[1..], [true, true]);
/// ```
pub fn resoudre_rec(formula: &[Vec<i32>], valuation: &mut [bool], k: usize) -> bool {
    if k == variable_count(formula) {
        return satisfait_formule(formula, valuation);
    }
    [false, true].into_iter().any(|value| {
        valuation[k + 1] = value;
        resoudre_rec(formula, valuation, k + 1)
    })
}

/// Question 11: cell 0 tells whether the formula is satisfiable; if so, the rest is a solution.
/// O(l·2^n).
///
/// ```
/// assert_eq!(exam::resoudre(&[vec![1, 1], vec![1, 1]]), [true, true]);
/// assert!(!exam::resoudre(&[vec![2, 1], vec![1, 1], vec![1, -1]])[0]);
/// ```
pub fn resoudre(formula: &[Vec<i32>]) -> Vec<bool> {
    let mut valuation = vec![false; variable_count(formula) + 1];
    valuation[0] = resoudre_rec(formula, &mut valuation, 0);
    valuation
}
