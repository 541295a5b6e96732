//! Tells which of the values in a text is its answer.
//!
//! The text is cut into phrases. One that gives a value among words that are all understood is a
//! statement; what follows "because" is not. The last statement decides if "hence" brings it in,
//! and otherwise all must agree.

use super::words::{BECAUSE, is_hedged, is_negated, is_plain};
use crate::written::part::Part;

const HENCE: &str = r"\b(?:donc|ainsi|soit|finalement|so|hence|thus|therefore|i\.e\.)|=>|⇒";

/// How a question's answers are worded.
pub struct Wording {
    /// The words, besides neutral ones, that a statement may hold.
    pub vocabulary: &'static str,
    /// Whether the right value is too particular to be mentioned by chance, as 8 may be.
    pub distinctive: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Stated,
    Reason,
    Concluded,
}

struct Phrase<'a> {
    text: &'a str,
    role: Role,
    sentence: usize,
    /// The outcome of its last value.
    value: Option<&'a Part>,
}

/// Judges a text where each value is masked as `§`, given the outcome of each, and any other
/// arithmetic as `¤`.
pub fn conclude(masked: &str, values: &[Part], wording: &Wording) -> Part {
    let phrases = phrases(masked, values);
    let plain = |phrase: &Phrase| {
        let juxtaposed = pattern!(r"[§¤][^=≥]*§|§[^=]*¤").is_match(phrase.text);
        !juxtaposed && is_plain(&phrase.text.replace('≥', "="), wording.vocabulary)
    };
    let asserted = |phrase: &Phrase| {
        let qualified = pattern!(
            r"\b(?:chaque|each|every|chacune?|si|if|fauss?e?s?|faux|false|falsifi[a-z]*|",
            r"viol[a-z]*|than|moitie|half|(?:plus|moins) (?:de|que))\b|\b(?:par|per) [a-z]|",
            r"[<>≤] *§|[a-z]-§|[*/^+] *§|§ *[*/^+]"
        );
        wording.distinctive
            && phrase.value == Some(&Part::Right)
            && !is_negated(phrase.text)
            && !qualified.is_match(phrase.text)
    };
    let valued: Vec<&Phrase> =
        phrases.iter().filter(|p| p.value.is_some() && p.role != Role::Reason).collect();
    let is_statement = |phrase: &Phrase| plain(phrase) || asserted(phrase);
    let Some(index) = valued.iter().rposition(|phrase| is_statement(phrase)) else {
        return Part::unreadable();
    };
    let last = valued[index];
    let differs = |phrase: &&Phrase| phrase.value != last.value;
    let overruled = valued[index..].iter().any(|p| p.role == Role::Concluded && differs(p));
    let contradicted =
        last.role != Role::Concluded && valued.iter().any(|p| differs(p) && is_statement(p));
    if overruled || contradicted || is_hedged(masked) {
        return Part::unreadable();
    }
    // A wrong value costs the mark only if all is understood, from its sentence on when that names
    // the question, and otherwise from the start.
    let names_cost = pattern!(r"complexit|\bcout|\bcost").is_match(last.text);
    let first = if names_cost { last.sentence } else { 0 };
    let loose_term = pattern!(r"¤ *(?:[^=≥ ]|$)");
    let mut read = phrases.iter().filter(|p| p.sentence >= first && p.role != Role::Reason);
    let understood = read.all(|phrase| plain(phrase) && !loose_term.is_match(phrase.text));
    last.value
        .cloned()
        .unwrap_or(Part::Absent)
        .wrong_only_if(understood && !values.contains(&Part::Right))
}

fn phrases<'a>(masked: &'a str, values: &'a [Part]) -> Vec<Phrase<'a>> {
    let breaks = pattern!("(", BECAUSE, ")|(", HENCE, r")(?:\b|\s)|([.;!]|\n\n|$)|(:| \()|[,)\n]");
    let new_line = pattern!(r"^ *(?:complexit|cout|cost|reponse|answer)");
    let (mut phrases, mut values) = (Vec::new(), values.iter());
    let (mut start, mut role, mut sentence, mut has_value) = (0, Role::Stated, 0, false);
    // The role to go back to when a bracket closes.
    let mut outside = None;
    for found in breaks.captures_iter(masked) {
        let place = found.get_match();
        let text = &masked[start..place.start()];
        let count = text.matches('§').count();
        // "Total: 8" is one phrase, whereas in "8: F2 shows it" another follows the value.
        if (found.get(4).is_some() && count == 0) || (place.as_str() == ")" && outside.is_none()) {
            continue;
        }
        phrases.push(Phrase { text, role, sentence, value: values.by_ref().take(count).last() });
        has_value |= count > 0;
        start = place.end();
        if found.get(3).is_some() || (place.as_str() == "\n" && new_line.is_match(&masked[start..]))
        {
            (role, sentence, has_value) = (Role::Stated, sentence + 1, false);
        } else if found.get(1).is_some() {
            role = Role::Reason;
        } else if place.as_str() == " (" {
            outside = outside.or(Some(std::mem::replace(&mut role, Role::Reason)));
        } else if place.as_str() == ")" {
            role = outside.take().unwrap_or(role);
        } else if found.get(2).is_some() {
            // Within the reasons for a value already stated, "hence" concludes nothing.
            let stated = phrases
                .iter()
                .rev()
                .take_while(|p| p.sentence == sentence)
                .any(|p| p.role != Role::Reason && p.value.is_some());
            if role != Role::Reason || !stated {
                role = Role::Concluded;
            }
        } else if role == Role::Reason && !has_value && place.as_str() == "," {
            // "From Q6, 8."
            role = Role::Stated;
        }
    }
    phrases
}
