//! The clauses that a refutation may start from.
//!
//! For a CNF they are its own. Any other formula has many CNFs, and a student's need not be the
//! program's; yet "any consequence" would let a refutation start from the empty clause. So a
//! hypothesis is a clause that includes one given by the rules, or that follows from a single
//! satisfiable conjunct of the formula.

use crate::course::clauses::{Clause, Form, as_set, opposed_variable};
use crate::course::normal_form::{clauses, nnf};
use crate::course::oracle::Oracle;
use crate::course::proposition::Proposition;
use crate::course::resolution::includes;
use crate::course::store::Connective;
use crate::encoding::variable;
use crate::text::Text;
use std::collections::HashSet;

pub(super) enum Hypotheses {
    Written(HashSet<Clause>),
    Derived { by_rules: Vec<Clause>, variables: usize, oracle: Box<Oracle>, conjuncts: Vec<i32> },
}

impl Hypotheses {
    pub(super) fn of(formula: &Proposition) -> Result<Self, Text> {
        if let Ok(written) = Form::Conjunctive.clauses_of(&formula.store, formula.root) {
            return Ok(Hypotheses::Written(written.into_iter().map(as_set).collect()));
        }
        let by_rules = clauses(formula, Form::Conjunctive)?.into_iter().map(as_set).collect();
        let (store, root) = nnf(formula)?;
        let variables = store.names.len();
        let mut oracle = Box::new(Oracle::new(variables));
        let parts = store.operands(Connective::And, root).into_iter();
        let mut conjuncts: Vec<i32> = parts.map(|part| oracle.name(&store, part)).collect();
        conjuncts.retain(|&conjunct| oracle.model(&[conjunct]).is_some());
        Ok(Hypotheses::Derived { by_rules, variables, oracle, conjuncts })
    }

    pub(super) fn hold(&mut self, clause: &Clause) -> bool {
        match self {
            Hypotheses::Written(clauses) => clauses.contains(clause),
            Hypotheses::Derived { by_rules, variables, oracle, conjuncts } => {
                let denied: Vec<i32> = clause.iter().map(|literal| -literal).collect();
                let mut implies =
                    |&part: &i32| oracle.model(&[&[part], &denied[..]].concat()).is_none();
                clause.iter().all(|&literal| variable(literal) <= *variables)
                    && (opposed_variable(clause).is_some()
                        || by_rules.iter().any(|given| includes(clause, given))
                        || conjuncts.iter().any(&mut implies))
            }
        }
    }
}
