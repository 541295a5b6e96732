//! Normal forms as lists of clauses.

use super::store::{Connective, Id, Store, look_of};
use crate::encoding::{literal, variable};
use std::collections::HashSet;

pub(crate) type Clause = Vec<i32>;

/// One of the two normal forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A conjunction of disjunctions of literals: CNF.
    Conjunctive,
    /// A disjunction of conjunctions of literals: DNF.
    Disjunctive,
}

impl Form {
    /// The connective between clauses.
    pub(crate) fn outer(self) -> Connective {
        if self == Form::Conjunctive { Connective::And } else { Connective::Or }
    }

    /// The connective between the literals of a clause.
    pub(crate) fn inner(self) -> Connective {
        if self == Form::Conjunctive { Connective::Or } else { Connective::And }
    }

    /// The clauses of a formula as they are written, or a member of one that is no literal.
    pub(crate) fn clauses_of(self, store: &Store, root: Id) -> Result<Vec<Clause>, Id> {
        let literals = |clause| {
            let members = store.operands(self.inner(), clause).into_iter();
            members.map(|member| store.as_literal(member).ok_or(member)).collect()
        };
        store.operands(self.outer(), root).into_iter().map(literals).collect()
    }
}

/// A normal form, with the names of its variables.
#[derive(Clone, Debug)]
pub(crate) struct Clauses {
    pub(crate) form: Form,
    pub(crate) names: Vec<String>,
    pub(crate) list: Vec<Clause>,
}

/// Adds variables `stem1`, `stem2`... to a list of names, passing over those that look taken.
pub(crate) struct FreshNames {
    stem: char,
    last: usize,
    taken: HashSet<String>,
}

impl FreshNames {
    pub(crate) fn new(stem: char, names: &[String]) -> Self {
        let taken = names.iter().filter(|name| name.contains(stem)).map(|name| look_of(name));
        FreshNames { stem, last: 0, taken: taken.collect() }
    }

    /// The positive literal of one more variable.
    pub(crate) fn add_to(&mut self, names: &mut Vec<String>) -> i32 {
        loop {
            self.last += 1;
            let name = format!("{}{}", self.stem, self.last);
            if !self.taken.contains(&name) {
                names.push(name);
                return literal(names.len(), true);
            }
        }
    }
}

/// A clause as a set: ordered by variable, without repetition.
pub(crate) fn as_set(mut clause: Clause) -> Clause {
    clause.sort_unstable_by_key(|&literal| (variable(literal), literal < 0));
    clause.dedup();
    clause
}

/// A variable that has both signs in a clause made by [`as_set`].
pub(crate) fn opposed_variable(set: &[i32]) -> Option<usize> {
    set.windows(2).find(|pair| pair[0] == -pair[1]).map(|pair| variable(pair[0]))
}

/// The course's set form: nothing repeated, and no clause with a literal and its complement.
/// What is left keeps its order.
pub(crate) fn set_form(mut clauses: Vec<Clause>) -> Vec<Clause> {
    let mut seen = HashSet::new();
    clauses.retain_mut(|clause| {
        let set = as_set(clause.clone());
        if set.len() < clause.len() {
            let mut met = HashSet::new();
            clause.retain(|&literal| met.insert(literal));
        }
        opposed_variable(&set).is_none() && seen.insert(set)
    });
    clauses
}

/// The valuation that makes `literals` true, and every other variable false.
pub(crate) fn valuation_of(variables: usize, literals: impl IntoIterator<Item = i32>) -> Vec<bool> {
    let mut valuation = vec![false; variables + 1];
    for literal in literals {
        valuation[variable(literal)] = literal > 0;
    }
    valuation
}
