//! The logical formulas that stand in folded prose.

use super::words::masked;
use crate::Cnf;
use crate::notation::expression::{Parsed, parse};
use crate::notation::infix::clauses_of;
use crate::notation::lexer::{Lexer, Token};
use std::ops::Range;

/// The formulas of a text, and what is left of it.
pub struct Found {
    /// None for a stretch of logical signs that is not well formed.
    pub formulas: Vec<Option<Stated>>,
    /// The text, with `§` for each formula.
    pub masked: String,
}

/// A formula as a student wrote it.
pub struct Stated {
    parsed: Parsed,
    /// Whether ∧ and ∨ meet without brackets, so that the student may have meant another grouping.
    pub ambiguous: bool,
}

type Word<'a> = (Token<'a>, Range<usize>);

/// Finds the formulas over the names that `is_variable` accepts.
///
/// A formula ends at ↔, and at → if `arrows_separate`: there they lead to the next one.
pub fn find(text: &str, is_variable: &dyn Fn(&str) -> bool, arrows_separate: bool) -> Found {
    let text = pattern!(r"\) *\. *\(").replace_all(text, ")∧(");
    let text = pattern!(r"\b([a-z])[ _]?bar(?:re)?\b").replace_all(&text, "¬$1");
    let text = pattern!(r"(?s)\[\|\s*\[\|.*?\|\][\s;]*\|\]").replace_all(
        &text,
        |array: &regex::Captures| {
            let reading =
                crate::notation::read(&array[0]).ok().filter(|reading| reading.warnings.is_empty());
            reading.map_or("?".to_owned(), |reading| reading.formula.to_string())
        },
    );
    let mut runs: Vec<Vec<Word>> = vec![Vec::new()];
    let mut depth = 0;
    for (token, place) in Lexer::new(&text, 0) {
        let belongs = match &token {
            Token::Name { name, .. } => name == "v" || is_variable(name),
            Token::Other | Token::Constant(_) => false,
            Token::Iff => depth > 0,
            Token::Implies => depth > 0 || !arrows_separate,
            Token::Close => depth > 0,
            _ => true,
        };
        let run = runs.last().expect("there is always a current run");
        if !belongs || (depth == 0 && starts_another(run, &token, &text, place.start)) {
            runs.push(Vec::new());
            depth = 0;
        }
        if belongs {
            depth += i32::from(token == Token::Open) - i32::from(token == Token::Close);
            runs.last_mut().expect("there is always a current run").push((token, place));
        }
    }
    let runs: Vec<&[Word]> = runs.iter().map(|run| trimmed(run, &text)).collect();
    // A letter alone is a word of the prose, unless it is all that there is.
    let is_formula = |run: &&[Word]| match run {
        [] => false,
        [(Token::Name { barred: false, .. }, place)] => text.trim() == &text[place.clone()],
        _ => run.iter().any(|word| matches!(word.0, Token::Name { .. })),
    };
    let runs: Vec<&[Word]> = runs.into_iter().filter(is_formula).collect();
    let place = |run: &[Word]| run[0].1.start..run[run.len() - 1].1.end;
    let stated = |run: &[Word]| {
        let parsed = parse(&text[place(run)], 0).ok()?;
        parsed
            .names
            .iter()
            .all(|name| is_variable(name))
            .then(|| Stated { parsed, ambiguous: mixes(run) })
    };
    Found {
        formulas: runs.iter().map(|run| stated(run)).collect(),
        masked: masked(&text, runs.iter().map(|run| place(run))),
    }
}

fn is_v(token: &Token) -> bool {
    matches!(token, Token::Name { name, barred: false } if name == "v")
}

/// Whether an operand follows a complete one: on a new line, between brackets, or after "on a".
fn starts_another(run: &[Word], token: &Token, text: &str, offset: usize) -> bool {
    let Some((last, place)) = run.last() else { return false };
    let starts = matches!(token, Token::Name { .. } | Token::Open | Token::Not) && !is_v(token);
    let ends = matches!(last, Token::Name { .. } | Token::Close) && !is_v(last);
    let apart =
        text[place.end..offset].contains('\n') || (*last == Token::Close && *token == Token::Open);
    starts && ends && (apart || (run.len() == 1 && &text[place.clone()] == "a"))
}

/// A run without the "and", arrow, dash or opening bracket that joins it to the prose.
fn trimmed<'a, 'b>(mut run: &'a [Word<'b>], text: &str) -> &'a [Word<'b>] {
    let joins = |(token, place): &Word| {
        *token == Token::Implies || matches!(&text[place.clone()], "et" | "and" | "ou" | "or")
    };
    let opened = |run: &[Word]| {
        let count = |wanted| run.iter().filter(|word| word.0 == wanted).count();
        count(Token::Open) > count(Token::Close)
    };
    loop {
        run = match run {
            [first, rest @ ..] if joins(first) => rest,
            [rest @ .., last] if joins(last) || matches!(last.0, Token::Open | Token::Not) => rest,
            [(Token::Open, _), rest @ ..]
                if rest.len() == 1 || (text[run[0].1.clone()] == *"{" && opened(run)) =>
            {
                rest
            }
            _ => return run,
        };
    }
}

fn mixes(run: &[Word]) -> bool {
    let mut levels = vec![(false, false)];
    for (token, _) in run {
        match token {
            Token::Open => levels.push((false, false)),
            Token::Close if levels.len() > 1 => drop(levels.pop()),
            _ => {}
        }
        let level = levels.last_mut().expect("the outer level stays");
        *level = (level.0 || *token == Token::And, level.1 || *token == Token::Or || is_v(token));
        if *level == (true, true) {
            return true;
        }
    }
    false
}

/// The number that `like` gives to a folded name.
pub fn number(like: &Cnf, name: &str) -> Option<usize> {
    (1..=like.variables()).find(|&variable| like.name(variable).to_lowercase() == name)
}

impl Stated {
    pub fn names(&self) -> &[String] {
        &self.parsed.names
    }

    fn numbers(&self, like: &Cnf) -> Vec<usize> {
        self.names().iter().map(|name| number(like, name).unwrap_or(0)).collect()
    }

    /// Its value under a valuation of the variables of `like`.
    pub fn value(&self, like: &Cnf, valuation: &[bool]) -> bool {
        let numbers = self.numbers(like);
        self.parsed.expression.value(&|index| valuation[numbers[index]])
    }

    /// Its clauses over the variables of `like`, if it is in conjunctive normal form.
    pub fn clauses(&self, like: &Cnf) -> Option<Vec<Vec<i32>>> {
        let clauses = clauses_of(&self.parsed.expression, &self.numbers(like)).ok()?;
        Some(clauses.into_iter().map(|(_, clause)| clause).collect())
    }
}

impl Found {
    /// The formulas, if all are well formed.
    pub fn all(&self) -> Option<Vec<&Stated>> {
        self.formulas.iter().map(Option::as_ref).collect()
    }

    /// The clauses of all the formulas, if they are laid out as one list.
    pub fn listed_clauses(&self, like: &Cnf) -> Option<Vec<Vec<i32>>> {
        let between = &self.masked[self.masked.find('§')?..self.masked.rfind('§')?];
        let is_list = pattern!(r"^(?:[§\s,;]|et|and|c?_?\d *[:=).])*$").is_match(between);
        let clauses =
            self.all().filter(|_| is_list)?.into_iter().map(|stated| stated.clauses(like));
        Some(clauses.collect::<Option<Vec<_>>>()?.concat())
    }
}
