//! A conjunction of clauses in infix notation, and the numbering of its variables.

use super::collector::Collector;
use super::expression::{Expression, Node, Parsed, parse};
use super::lexer::{Lexer, Token};
use super::{MAX_VARIABLES, Reading, Remark};
use crate::cnf::PAPER_NAMES;
use crate::encoding::literal;
use crate::{Cnf, text};

pub(super) fn read(source: &str) -> Result<Reading, Remark> {
    let body = source.trim_end().trim_end_matches(['.', ';']);
    if Lexer::new(body, 0).next().is_none() {
        return Err(Remark::at(source, 0, text!("there is no formula", "il n'y a pas de formule")));
    }
    let Parsed { expression, names } = parse(body, after_title(body))?;
    let (numbers, blank) = numbering(names);
    let mut collector = Collector::new(source);
    let clauses = clauses_of(&expression, &numbers).map_err(|offset| {
        let cause = text!(
            "this is not in conjunctive normal form: `mines-sat logic cnf` converts a formula, and \
             `mines-sat logic sat` solves any",
            "ceci n'est pas en forme normale conjonctive : `mines-sat logic cnf` convertit une \
             formule, et `mines-sat logic sat` les résout toutes"
        );
        Remark::at(source, offset, cause)
    })?;
    for (offset, clause) in clauses {
        collector.add(offset, &clause)?;
    }
    Ok(collector.finish(|clauses| blank.with_clauses(clauses)))
}

/// The offset that follows `F =`, if the text starts so.
fn after_title(source: &str) -> usize {
    let mut tokens = Lexer::new(source, 0);
    match (tokens.next(), tokens.next()) {
        (Some((Token::Name { .. }, _)), Some((_, sign))) if &source[sign.clone()] == "=" => {
            sign.end
        }
        _ => 0,
    }
}

/// The number of each name, and a formula without clauses over them.
///
/// The paper's letters and x1, x2, … keep their numbers. Other names are numbered alphabetically.
fn numbering(names: Vec<String>) -> (Vec<usize>, Cnf) {
    let letter = |name: &String| Some(PAPER_NAMES.iter().position(|known| known == name)? + 1);
    let index = |name: &String| {
        let digits = name.strip_prefix('x').filter(|digits| !digits.starts_with('0'))?;
        digits.parse().ok().filter(|&index| index <= MAX_VARIABLES)
    };
    let highest = |numbers: &[usize]| numbers.iter().copied().max().unwrap_or(0);
    if let Some(numbers) = names.iter().map(letter).collect::<Option<Vec<_>>>() {
        let blank = Cnf::numbered(highest(&numbers), Vec::new());
        return (numbers, blank);
    }
    if let Some(numbers) = names.iter().map(index).collect::<Option<Vec<_>>>() {
        let blank = match highest(&numbers) {
            few @ ..=6 => Cnf::named((1..=few).map(|a| format!("x{a}")).collect(), Vec::new()),
            many => Cnf::numbered(many, Vec::new()),
        };
        return (numbers, blank);
    }
    let mut sorted: Vec<(usize, String)> = names.into_iter().enumerate().collect();
    sorted.sort_unstable_by(|(_, a), (_, b)| natural_key(a).cmp(&natural_key(b)));
    let mut numbers = vec![0; sorted.len()];
    for (rank, (index, _)) in sorted.iter().enumerate() {
        numbers[*index] = rank + 1;
    }
    (numbers, Cnf::named(sorted.into_iter().map(|(_, name)| name).collect(), Vec::new()))
}

/// Puts p2 before p10.
fn natural_key(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(|c: char| c.is_ascii_digit()), name.len(), name)
}

/// The offset and literals of each clause, or the offset of what does not belong in a CNF.
pub(crate) fn clauses_of(
    expression: &Expression,
    numbers: &[usize],
) -> Result<Vec<(usize, Vec<i32>)>, usize> {
    let mut clauses = Vec::new();
    let mut pending = vec![expression];
    while let Some(conjunct) = pending.pop() {
        if let Node::And(parts) = &conjunct.node {
            pending.extend(parts.iter().rev());
            continue;
        }
        let mut literals = Vec::new();
        if !gather(conjunct, true, numbers, &mut literals)? {
            clauses.push((conjunct.offset, literals));
        }
    }
    Ok(clauses)
}

/// Adds the literals of a disjunction to `clause`, and tells whether ⊤ is among them.
fn gather(
    expression: &Expression,
    sign: bool,
    numbers: &[usize],
    clause: &mut Vec<i32>,
) -> Result<bool, usize> {
    match &expression.node {
        Node::Constant(value) => Ok(*value == sign),
        Node::Variable(index) => {
            clause.push(literal(numbers[*index], sign));
            Ok(false)
        }
        Node::Not(inner) if sign => gather(inner, false, numbers, clause),
        Node::Or(parts) if sign => parts
            .iter()
            .try_fold(false, |top, part| Ok(gather(part, true, numbers, clause)? || top)),
        _ => Err(expression.offset),
    }
}
