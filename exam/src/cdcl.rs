//! A clause-learning solver, for formulas beyond the reach of the paper's method.

use batsat::{BasicSolver, Lit, SolverInterface, lbool};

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
    let mut solver = BasicSolver::default();
    let names: Vec<_> = (0..variables).map(|_| solver.new_var_default()).collect();
    let mut buffer = Vec::new();
    for clause in clauses {
        buffer.clear();
        let literals = clause.as_ref().iter();
        buffer.extend(literals.map(|&l| Lit::new(names[l.unsigned_abs() as usize - 1], l > 0)));
        solver.add_clause_reuse(&mut buffer);
    }
    (solver.solve_limited(&[]) == lbool::TRUE).then(|| {
        let values = names.iter().map(|&v| solver.value_var(v) == lbool::TRUE);
        std::iter::once(true).chain(values).collect()
    })
}
