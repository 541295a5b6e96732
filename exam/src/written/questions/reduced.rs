//! Question 21: the reduced formula, in any order of clauses and literals.

use super::by_letter;
use crate::methods::reduction::reduce;
use crate::paper::{Paper, ToReduce};
use crate::text;
use crate::written::part::Part;
use crate::written::reading::formulas::{self, number};
use crate::written::reading::words::{
    before_reasons, is_hedged, is_negated, is_plain, last_phrase,
};

const VOCABULARY: &str = "formule formula reduite reduit reduction reduced reduces reducing \
    reduisant se reste remains left devient becomes g";

pub(super) fn judge(paper: &Paper, text: &str) -> Vec<Part> {
    let text =
        pattern!(r"\(?(?:d'apres |cas |case |par |by )?(?:la )?(?:q|question )?\b20 ?\.?[ab]\b\)*")
            .replace_all(text, "");
    let text =
        pattern!(r"\b(?:par rapport a|par|by|with respect to|w\.?r\.?t\.?|selon) [a-z]\d*\b")
            .replace_all(&text, ",");
    by_letter(&text, 2, |index, part| one(&paper.reductions[index], part))
}

fn one(ToReduce { formula, by }: &ToReduce, text: &str) -> Part {
    let Some((expected, _)) = reduce(formula, *by) else { return Part::unreadable() };
    let find = |text| formulas::find(text, &|name| number(formula, name).is_some(), true);
    let found = Some(find(before_reasons(text)))
        .filter(|head| !head.formulas.is_empty())
        .unwrap_or_else(|| find(text));
    let sorted = |clauses: Vec<Vec<i32>>| formula.with_clauses(clauses).sorted_clauses();
    let (name, shown) = (formula.name(*by), expected.to_string());
    let wrong = Part::Wrong(text!(
        "Reduced by {name}, {formula} gives {shown}.",
        "Réduite par rapport à {name}, {formula} donne {shown}."
    ));
    if is_hedged(&found.masked) || is_negated(before_reasons(&found.masked)) {
        return Part::unreadable();
    }
    let empty = pattern!(r"\b(?:vide|empty)\b|[⊤∅]");
    if found.formulas.is_empty()
        && empty.is_match(text)
        && is_plain(&empty.replace_all(text, ""), VOCABULARY)
    {
        return if expected.clauses().is_empty() { Part::Right } else { wrong };
    }
    let Some(all) = found.all() else { return Part::unreadable() };
    let mut stated: Vec<_> = all.iter().map(|stated| stated.clauses(formula).map(sorted)).collect();
    if stated.len() > 1 {
        // The formula to reduce may be copied out first.
        stated.retain(|clauses| *clauses != Some(formula.sorted_clauses()));
    }
    let (right, plain) = (Some(expected.sorted_clauses()), is_plain(&found.masked, VOCABULARY));
    let altered = !is_plain(last_phrase(&found.masked), VOCABULARY);
    let listed = found.listed_clauses(formula).map(sorted);
    match &stated[..] {
        _ if altered => Part::unreadable(),
        _ if listed == right => Part::Right,
        [.., last] if *last == right && (listed.is_none() || stated.len() == 1) => Part::Right,
        [Some(_)] => wrong.wrong_only_if(plain),
        _ => Part::unreadable(),
    }
}
