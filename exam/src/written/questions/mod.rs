//! What each written question accepts.

mod cost;
mod counting;
mod hats;
mod instance;
mod reduced;
mod run;
mod solutions;

use super::labels::is_blank;
use super::part::Part;
use super::passages::Passages;
use super::reading::letters::{self, Parts};
use super::reading::words::fold;
use crate::paper::Paper;
use crate::text;
use crate::text::Text;

pub(super) fn part_count(number: u8) -> usize {
    match number {
        1 => 4,
        2 | 4 | 13 | 21 => 2,
        _ => 1,
    }
}

/// The outcome of each part of an answer.
pub(super) fn judge(paper: &Paper, passages: &Passages, number: u8, answer: &str) -> Vec<Part> {
    let text = fold(answer);
    let parts = match number {
        1 => hats::sentences(paper, &text),
        2 => {
            let first =
                passages.labelled(1).filter(|first| first.text.len() <= super::MAX_ANSWER_BYTES);
            hats::conjunction(paper, &text, &first.map_or(String::new(), |first| fold(&first.text)))
        }
        3 => vec![solutions::all(&paper.f1, &text)],
        4 => instance::judge(&text),
        5..=7 => vec![counting::judge(number, &text)],
        8 | 9 | 12 | 14 | 18 | 19 => vec![cost::judge(number, &text)],
        13 => run::judge(&paper.f1, &text),
        21 => reduced::judge(paper, &text),
        24 => vec![solutions::any(&paper.f4, &text)],
        _ => vec![Part::Unsure(text!(
            "A proof is for the teacher to read.",
            "Une preuve est à lire par l'enseignant."
        ))],
    };
    // Where formulas have both x and X, a capital may be the student's way to write a complement.
    let both_cases = pattern!(r"[|∨&∧] ?[XYZTU]\b").is_match(answer)
        && pattern!(r"[|∨&∧] ?[xyztu]\b").is_match(answer);
    parts.into_iter().map(|part| part.wrong_only_if(!both_cases)).collect()
}

/// What the paper asks for besides the result, and the marking does not read.
pub(super) fn unchecked(number: u8) -> Option<Text> {
    match number {
        2..=4 => Some(text!(
            "The result is marked; its justification is not.",
            "Le résultat est noté, pas sa justification."
        )),
        13 => Some(text!(
            "The choices and the total are marked; the formulas between them are not.",
            "Les choix et le total sont notés, pas les formules intermédiaires."
        )),
        24 => Some(text!(
            "The solution is marked; the calls that lead to it are not.",
            "La solution est notée, pas les appels qui y mènent."
        )),
        _ => None,
    }
}

/// Judges each lettered part of an answer.
fn by_letter(text: &str, count: usize, judge: impl Fn(usize, &str) -> Part) -> Vec<Part> {
    let Some(Parts { texts, certain }) = letters::parts(text, count) else {
        return vec![Part::unreadable(); count];
    };
    let outcome = |index: usize, part: &str| {
        // Words before a colon may restate the question.
        let restated =
            part.split_once(':').filter(|(words, _)| !pattern!("[|∨∧&¬~?]").is_match(words));
        match restated.map(|(_, answer)| judge(index, answer)) {
            Some(Part::Right) => Part::Right,
            _ if is_blank(part) => Part::Wrong(text!("Not answered.", "Non traité.")),
            _ => judge(index, part).wrong_only_if(!part.starts_with("- ")),
        }
    };
    let outcomes = texts.iter().enumerate().map(|(index, part)| outcome(index, part));
    outcomes.zip('a'..).map(|(part, letter)| part.wrong_only_if(certain).lettered(letter)).collect()
}
