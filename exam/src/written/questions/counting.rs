//! Questions 5 to 7: expressions are compared by their values.

use crate::text;
use crate::written::part::Part;
use crate::written::reading::arithmetic::{Term, normalise, terms};
use crate::written::reading::conclusion::{Wording, conclude};
use crate::written::reading::words::{UNSATISFIABLE, replaced};

const NUMBERS: [(&str, &str); 6] = [
    ("quatre|four", "4"),
    ("six", "6"),
    ("sept|seven", "7"),
    ("huit|eight", "8"),
    ("neuf|nine", "9"),
    ("dix|ten", "10"),
];

const SUM: Wording =
    Wording { vocabulary: "somme sum valeur value total valuations", distinctive: true };
const BOUND: Wording = Wording {
    vocabulary: "minorant minore par lower bound least at clauses superieur superieure",
    distinctive: true,
};
const MINIMUM: Wording = Wording {
    vocabulary: "minimum minimal minimale min least at clauses nombre number instance formule \
        formula toute any every possede contient comporte necessaires needed required smallest \
        fewest atteint reached par must doit avoir takes",
    distinctive: false,
};

pub(super) fn judge(number: u8, text: &str) -> Part {
    let (letter, wording) = match number {
        5 => ("n", SUM),
        6 => ("m", BOUND),
        _ => ("", MINIMUM),
    };
    let text = prepared(text);
    let found = terms(&text, "nm");
    let in_letter = |term: &Term| term.letters() == letter;
    // A letter alone, as in "for m clauses", or a constant is the answer only if nothing else is.
    let is_compound = |place: &std::ops::Range<usize>| letter.is_empty() || place.len() > 1;
    let compound = found.iter().any(|(place, term)| in_letter(term) && is_compound(place));
    let is_value = |place: &_, term: &Term| {
        if compound {
            in_letter(term) && is_compound(place)
        } else {
            found.len() == 1 && (number != 7 || in_letter(term))
        }
    };
    let masked = replaced(
        &text,
        found
            .iter()
            .map(|(place, term)| (place.clone(), if is_value(place, term) { "§" } else { "¤" })),
    );
    let values = found.iter().filter(|(place, term)| is_value(place, term));
    let values: Vec<Part> = values
        .map(|(place, term)| {
            {
                let written = &text[place.clone()];
                // After a space, a bracket may hold an aside rather than a factor.
                let certain = !pattern!(r"[\w)] +\(").is_match(written);
                outcome(number, term, written)
                    .unwrap_or_else(Part::unreadable)
                    .wrong_only_if(certain)
            }
        })
        .collect();
    let reversed = number == 6
        && pattern!(r"§ *≥ *f\b|\bf *= *§ *[.\n]*$|majorant|upper|au plus|at most|inferieur")
            .is_match(&masked);
    if reversed {
        return Part::unreadable();
    }
    conclude(&pattern!(r"§ *≤ *f\b").replace_all(&masked, "§"), &values, &wording)
}

/// The text without the notations and references whose digits are not values.
fn prepared(text: &str) -> String {
    let text =
        pattern!(r"\\?\bmax *(?:\( *f *\)|f\b|( *[≥>=]))|\bf_?\d\b").replace_all(text, " f $1");
    let text =
        pattern!(r"(?:\\sum|[σ∑])(?:_?[({][^(){}]*[)}]|_\w+)?|(?:\\?(?:var)?phi|[φϕ]) *\([^()]*\)")
            .replace_all(&text, " ");
    let text = pattern!(r"\b(?:q|questions? ?)\d+\b|\b3.?sat\b|\b(?:de longueur|of length) 3\b")
        .replace_all(&text, " ");
    let text = pattern!(UNSATISFIABLE, r"|\b(?:au moins|plus petit)\b").replace_all(&text, " ");
    let text = pattern!(r"\b(superieure?) ou egale?").replace_all(&text, "$1");
    let text = pattern!(r"\^\[([^\]]*)\]").replace_all(&text, "^($1)");
    let text = pattern!(r"(\d\)?) (?:de|of) m\b").replace_all(&text, "$1 m");
    let text = pattern!(r"\b[a-z]{3,6}\b").replace_all(&text, |word: &regex::Captures| {
        let spells = |names: &str| names.split('|').any(|name| name == &word[0]);
        NUMBERS
            .iter()
            .find(|(names, _)| spells(names))
            .map_or(&word[0], |(_, digits)| digits)
            .to_owned()
    });
    normalise(&text)
}

fn outcome(number: u8, term: &Term, written: &str) -> Option<Part> {
    let values = (3..=40).map(|size| Some((f64::from(size), term.value(&|_| f64::from(size))?)));
    let values: Vec<(f64, f64)> = values.collect::<Option<_>>()?;
    let first_miss = |expected: fn(f64) -> f64| {
        values
            .iter()
            .copied()
            .find(|&(size, value)| (value / expected(size) - 1.0).abs() >= 1e-9 || value.is_nan())
    };
    Some(match number {
        5 => match first_miss(|n| 7.0 * (n - 3.0).exp2()) {
            None if term.letters() == "n" => Part::Right,
            // An exponent may have lost its brackets, or its place above the line.
            _ if pattern!(r"2 ?n|\^ *n *- *3").is_match(written)
                || term.letters().contains('m') =>
            {
                return None;
            }
            // A fraction is meant as a share of the valuations.
            Some((_, value)) if term.letters().is_empty() && value.fract() != 0.0 => return None,
            miss => {
                let (n, value) = miss?;
                let sum = 7.0 * (n - 3.0).exp2();
                Part::Wrong(text!(
                    "For n = {n} the sum is {sum}, not {value}.",
                    "Pour n = {n}, la somme vaut {sum}, et non {value}."
                ))
            }
        },
        6 if term.letters() != "m" => return None,
        6 if first_miss(|m| 0.875 * m).and(first_miss(|m| (0.875 * m).ceil())).is_none() => {
            Part::Right
        }
        // Copies of F2 and of some of its clauses reach the bound for every m.
        6 => match values.iter().find(|(m, value)| *value > (0.875 * m).ceil()) {
            Some((m, _)) => {
                let max = (0.875 * m).ceil();
                Part::Wrong(text!(
                    "This is no lower bound: an instance with m = {m} can have max(F) = {max}.",
                    "Ce n'est pas un minorant : une instance avec m = {m} peut avoir max(F) = \
                     {max}."
                ))
            }
            None => Part::Unsure(text!(
                "This is a lower bound, but not the one that the sum gives.",
                "C'est un minorant, mais pas celui que donne la somme."
            )),
        },
        _ => match values[0].1 {
            8.0 => Part::Right,
            ..8.0 => Part::Wrong(text!(
                "With fewer than 8 clauses, 7m/8 > m − 1, so max(F) = m.",
                "Avec moins de 8 clauses, 7m/8 > m − 1, donc max(F) = m."
            )),
            _ => Part::Wrong(text!(
                "F2 is unsatisfiable with only 8 clauses.",
                "F2 est non satisfiable avec 8 clauses seulement."
            )),
        },
    })
}
