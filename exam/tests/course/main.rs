//! The methods of the logic course, held to their sources, to one another and to checkers that
//! share only the output formats with them.

mod agreement;
mod checking;
mod fuzz;
mod oracle;
mod proofs;
mod reading;
mod refutations;
mod sizes;
mod sudoku;
mod views;
mod worked_examples;

use exam::course::{Answer, Proposition};
use exam::text::{Lang, Text};
use serde_json::Value;

const MURDER: &str = "((p => r) & (r => s) & (s => t) & (q => ~t)) => (p => ~q)";
const FOUR_CLAUSES: &str = "{p | q, ~p | q, p | ~q, ~p | ~q}";

#[track_caller]
fn parse(source: &str) -> Proposition {
    Proposition::parse(source).unwrap_or_else(|error| panic!("{source}: {error}"))
}

#[track_caller]
fn json(answer: Result<Answer, Text>) -> Value {
    serde_json::to_value(answer.unwrap()).unwrap()
}

#[track_caller]
fn text(answer: Result<Answer, Text>) -> String {
    answer.unwrap().text(Lang::En).trim_end().to_owned()
}

/// `piece(1)` to `piece(count)`, with `between` them.
fn chain(count: usize, between: &str, piece: impl Fn(usize) -> String) -> String {
    (1..=count).map(piece).collect::<Vec<_>>().join(between)
}
