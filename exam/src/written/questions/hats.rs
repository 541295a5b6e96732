//! Questions 1 and 2: formulas are judged by their truth table, then by their shape.

use super::{by_letter, solutions};
use crate::cnf::valuations;
use crate::paper::Paper;
use crate::written::part::Part;
use crate::written::reading::formulas::{self, Found, Stated, number};
use crate::written::reading::letters;
use crate::written::reading::words::{
    before_reasons, is_hedged, is_negated, is_plain, last_phrase,
};
use crate::{Cnf, text};

const VOCABULARY: &str = "formule formula clause clauses fnc cnf forme normale conjonctive \
    conjunctive normal form sous equivalent equivalente equivaut ie e dire encore ecrit se \
    traduit par";

fn find(text: &str, like: &Cnf) -> Found {
    formulas::find(text, &|name| number(like, name).is_some(), false)
}

/// The first valuation on which a formula differs from the expected one.
fn difference(expected: &Cnf, value: impl Fn(&[bool]) -> bool) -> Option<Vec<bool>> {
    valuations(expected.variables()).find(|v| value(v) != expected.first_false(v).is_none())
}

/// Judges a text that should give `expected` in conjunctive normal form, perhaps by way of others.
fn equivalent(expected: &Cnf, found: &Found, plain: bool) -> Part {
    let Some(all) = found.all().filter(|all| !all.is_empty() && !is_hedged(&found.masked)) else {
        return Part::unreadable();
    };
    let differs = |stated: &Stated| difference(expected, |v| stated.value(expected, v));
    let together = difference(expected, |v| all.iter().all(|stated| stated.value(expected, v)));
    let each_right = all.iter().all(|stated| differs(stated).is_none());
    let shaped = all.iter().any(|stated| stated.clauses(expected).is_some());
    // A sign or a word that is not understood, such as the / of `/x`, may change what it touches.
    let altered = !is_plain(last_phrase(&found.masked), VOCABULARY)
        || is_negated(before_reasons(&found.masked));
    if !altered
        && ((each_right && shaped)
            || (together.is_none() && found.listed_clauses(expected).is_some()))
    {
        return Part::Right;
    }
    let certain = plain && all.iter().all(|stated| !stated.ambiguous);
    let outcome = match differs(all[all.len() - 1]) {
        None if each_right => Part::Wrong(text!(
            "The formula has the right meaning, but is not in conjunctive normal form.",
            "La formule a le bon sens, mais n'est pas en forme normale conjonctive."
        )),
        Some(valuation)
            if together.is_some() && all.iter().all(|stated| differs(stated).is_some()) =>
        {
            let shown = expected.show_valuation(&valuation);
            Part::Wrong(match expected.first_false(&valuation) {
                None => text!(
                    "The formula is false for {shown}, and should be true.",
                    "La formule est fausse pour {shown}, et devrait être vraie."
                ),
                Some(_) => text!(
                    "The formula is true for {shown}, and should be false.",
                    "La formule est vraie pour {shown}, et devrait être fausse."
                ),
            })
        }
        _ => Part::unreadable(),
    };
    outcome.wrong_only_if(certain)
}

/// Question 1.
pub(super) fn sentences(paper: &Paper, text: &str) -> Vec<Part> {
    by_letter(text, 4, |index, part| {
        let expected = &paper.sentences[index].formula;
        let found = find(part, expected);
        equivalent(expected, &found, is_plain(before_reasons(&found.masked), VOCABULARY))
    })
}

/// Question 2: the formula, then its solutions. `first` is the copy's answer to question 1.
pub(super) fn conjunction(paper: &Paper, text: &str, first: &str) -> Vec<Part> {
    let expected = paper.hats();
    let truth_table =
        pattern!(r"(?m)^.*\n(?:[-|+ ]+\n)?(?:[ |]*[01vft](?:[ |]+[01vft]){3,}[ |]*(?:\n|$)){8}");
    let text = &truth_table.replace(text, "\n");
    let by_name = pattern!(
        r"\(?\ba\)? *(?:∧|&+|/\\|et|and) *\(?b\)? *(?:∧|&+|/\\|et|and) *\(?c\)? *(?:∧|",
        r"&+|/\\|et|and) *\(?d\b\)?"
    );
    let (cited, text) = (by_name.is_match(text), by_name.replace_all(text, ""));
    // The formula stands before the solutions, or else in a sentence of its own after them.
    let cut = pattern!(r"satisf|solution|\bsat\b|\bunsat\b|\btable\b|\bsi\b|\bif\b|\n\n")
        .find_iter(&text)
        .map(|word| word.start())
        .take(8);
    let head = cut
        .map(|end| &text[..end])
        .find(|head| !find(head, &expected).formulas.is_empty())
        .unwrap_or(&text);
    let head = pattern!(r"(?:n'est pas|is not|non|not|\bin|\bun) ?$").replace(head, "");
    let found = find(&head, &expected);
    let own = own_conjunction(&expected, first);
    let rest = match found.formulas.len() {
        0 => text.to_string(),
        _ => found.masked.replace('§', " ") + &text[head.len()..],
    };

    let plain = is_plain(
        found
            .masked
            .split_inclusive('§')
            .filter(|piece| piece.ends_with('§'))
            .collect::<String>()
            .as_str(),
        VOCABULARY,
    );
    let mut formula = match &own {
        _ if !found.formulas.is_empty() => equivalent(&expected, &found, plain),
        Some(own) if cited && *own == expected.solutions() => Part::Right,
        _ => Part::Unsure(text!("No formula was found.", "Aucune formule n'a été trouvée.")),
    };
    let mut listed = solutions::all(&expected, &rest);

    // One mistake costs one question: what follows from an earlier one is the teacher's call.
    let stated = found.all().and_then(|all| Some(truth_set(&expected, &[*all.last()?])));
    if matches!(formula, Part::Wrong(_)) && stated == own && own != Some(expected.solutions()) {
        formula = Part::Unsure(text!(
            "The formula is not the expected one, but follows from the answer to question 1.",
            "La formule n'est pas celle attendue, mais découle de la réponse à la question 1."
        ));
    }
    let follows = |set: Vec<Vec<bool>>| solutions::among(&expected, &set, &rest) == Part::Right;
    if matches!(listed, Part::Wrong(_)) && stated.or(own).is_some_and(follows) {
        listed = Part::Unsure(text!(
            "The solutions are not the expected ones, but are those of the copy's own formula.",
            "Les solutions ne sont pas celles attendues, mais sont celles de la formule de la \
             copie."
        ));
    }
    vec![formula, listed]
}

fn truth_set(like: &Cnf, all: &[&Stated]) -> Vec<Vec<bool>> {
    valuations(like.variables())
        .filter(|v| all.iter().all(|stated| stated.value(like, v)))
        .collect()
}

/// The solutions of the four formulas that the copy gave for question 1.
fn own_conjunction(like: &Cnf, first: &str) -> Option<Vec<Vec<bool>>> {
    let parts: Vec<Found> =
        letters::parts(first, 4)?.texts.iter().map(|part| find(part, like)).collect();
    let last = parts.iter().map(|part| part.formulas.last()?.as_ref());
    Some(truth_set(like, &last.collect::<Option<Vec<_>>>()?))
}
