//! The sentences of question 1. Literal 1 says that X wears a hat, and -1 that X does not.

use super::Sentence;
use crate::encoding::{literal, variable};
use crate::text::Text;
use crate::{Cnf, text};

const PEOPLE: [&str; 3] = ["X", "Y", "Z"];

fn sentence(words: Text, clauses: Vec<Vec<i32>>) -> Sentence {
    Sentence { words, formula: Cnf::numbered(3, clauses) }
}

fn state(hatted: bool) -> Text {
    if hatted {
        text!("has a hat on", "a un chapeau")
    } else {
        text!("is bareheaded", "est tête nue")
    }
}

/// The two people that `premise` is not about.
fn others(premise: i32) -> [usize; 2] {
    [[2, 3], [1, 3], [1, 2]][variable(premise) - 1]
}

fn implication(premise: i32, conclusion: Text) -> Text {
    let person = PEOPLE[variable(premise) - 1];
    text!(
        "whenever {person} {state}, {conclusion}",
        "dès que {person} {state}, {conclusion}",
        state = state(premise > 0),
        conclusion = conclusion
    )
}

pub(super) fn someone(hatted: bool) -> Sentence {
    let words = text!("someone {state}", "quelqu'un {state}", state = state(hatted));
    sentence(words, vec![(1..=3).map(|a| literal(a, hatted)).collect()])
}

pub(super) fn then_both(premise: i32, hatted: bool) -> Sentence {
    let [a, b] = others(premise).map(|person| PEOPLE[person - 1]);
    let conclusion = if hatted {
        text!("{a} and {b} both have hats on", "{a} et {b} sont tous deux coiffés")
    } else {
        text!("{a} and {b} are both bareheaded", "{a} et {b} sont tous deux tête nue")
    };
    let clauses = others(premise).map(|person| vec![-premise, literal(person, hatted)]);
    sentence(implication(premise, conclusion), clauses.to_vec())
}

pub(super) fn then_either(premise: i32, hatted: bool) -> Sentence {
    let [a, b] = others(premise).map(|person| PEOPLE[person - 1]);
    let conclusion = text!(
        "at least one of {a} and {b} {state}",
        "l'un au moins de {a} et {b} {state}",
        state = state(hatted)
    );
    let [first, second] = others(premise).map(|person| literal(person, hatted));
    sentence(implication(premise, conclusion), vec![vec![-premise, first, second]])
}
