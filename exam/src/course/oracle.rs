//! The SAT library, for many questions about the formulas of one store.

use super::store::{Id, Node, Store};
use super::tseitin::definition;
use crate::encoding::{literal, variable};
use batsat::{BasicSolver, Lit, SolverInterface, lbool};
use std::collections::HashMap;

/// Keeps what it is told and what it learns from one question to the next.
pub(super) struct Oracle {
    solver: BasicSolver,
    /// How many of the solver's variables are the store's; the others name subformulas.
    variables: usize,
    named: HashMap<Id, i32>,
}

impl Oracle {
    pub(super) fn new(variables: usize) -> Self {
        let mut solver = BasicSolver::default();
        for _ in 0..variables {
            solver.new_var_default();
        }
        Oracle { solver, variables, named: HashMap::new() }
    }

    /// A literal that is true exactly when the formula is.
    pub(super) fn name(&mut self, store: &Store, root: Id) -> i32 {
        for id in store.subformulas(root) {
            if self.named.contains_key(&id) {
                continue;
            }
            let name = match store.node(id) {
                Node::Variable(variable) => literal(variable, true),
                Node::Not(inner) => -self.named[&inner],
                Node::Constant(value) => {
                    let name = self.fresh();
                    self.require(&[if value { name } else { -name }]);
                    name
                }
                Node::Binary(connective, a, b) => {
                    let name = self.fresh();
                    for clause in definition(connective, name, self.named[&a], self.named[&b]) {
                        self.require(&clause);
                    }
                    name
                }
            };
            self.named.insert(id, name);
        }
        self.named[&root]
    }

    pub(super) fn require(&mut self, clause: &[i32]) {
        let mut clause = self.translate(clause);
        self.solver.add_clause_reuse(&mut clause);
    }

    /// A valuation of the store's variables that meets what is required, and makes `assumed` true.
    pub(super) fn model(&mut self, assumed: &[i32]) -> Option<Vec<bool>> {
        let assumed = self.translate(assumed);
        (self.solver.solve_limited(&assumed) == lbool::TRUE).then(|| {
            let values = self.solver.get_model()[..self.variables].iter();
            std::iter::once(true).chain(values.map(|&value| value == lbool::TRUE)).collect()
        })
    }

    fn fresh(&mut self) -> i32 {
        self.solver.new_var_default();
        self.solver.num_vars() as i32
    }

    fn translate(&mut self, literals: &[i32]) -> Vec<Lit> {
        let own = |&l: &i32| Lit::new(self.solver.var_of_int(variable(l) as u32 - 1), l > 0);
        literals.iter().map(own).collect()
    }
}
