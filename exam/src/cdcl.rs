//! A clause-learning solver, for formulas beyond the reach of the paper's method.

use batsat::{BasicSolver, Lit, SolverInterface, lbool};
use std::sync::atomic::{AtomicU64, Ordering};

/// Solves clauses of signed literals over the variables `1..=variables`.
///
/// A solution is laid out as by [`resoudre`](crate::resoudre): cell 0 is true and cell `k` is the
/// value of variable `k`.
///
/// ```
/// assert_eq!(exam::cdcl::solve(2, [vec![1, 2], vec![-1]]), Some(vec![true, false, true]));
/// assert_eq!(exam::cdcl::solve(1, [[1], [-1]]), None);
/// ```
pub fn solve<C: AsRef<[i32]>>(
    variables: usize,
    clauses: impl IntoIterator<Item = C>,
) -> Option<Vec<bool>> {
    solve_within(variables, clauses, u64::MAX).flatten()
}

/// What [`solve`] returns, or nothing if that takes more than about `decisions` decisions.
pub(crate) fn solve_within<C: AsRef<[i32]>>(
    variables: usize,
    clauses: impl IntoIterator<Item = C>,
    decisions: u64,
) -> Option<Option<Vec<bool>>> {
    let mut solver = BasicSolver::default();
    let asked = AtomicU64::new(0);
    solver.cb_mut().set_stop(move || asked.fetch_add(1, Ordering::Relaxed) >= decisions);
    let names: Vec<_> = (0..variables).map(|_| solver.new_var_default()).collect();
    let mut buffer = Vec::new();
    for clause in clauses {
        buffer.clear();
        let literals = clause.as_ref().iter();
        buffer.extend(literals.map(|&l| Lit::new(names[l.unsigned_abs() as usize - 1], l > 0)));
        solver.add_clause_reuse(&mut buffer);
    }
    let answer = solver.solve_limited(&[]);
    let values = names.iter().map(|&v| solver.value_var(v) == lbool::TRUE);
    let solution = (answer == lbool::TRUE).then(|| std::iter::once(true).chain(values).collect());
    (answer != lbool::UNDEF).then_some(solution)
}
