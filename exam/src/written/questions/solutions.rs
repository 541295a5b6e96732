//! Questions 2 and 3 ask for every solution, and question 24 for any one.

use crate::cnf::valuations;
use crate::encoding::{is_true, variable};
use crate::written::part::Part;
use crate::written::reading::valuations::{Found, find};
use crate::written::reading::words::{
    UNSATISFIABLE, before_reasons, is_hedged, is_negated, is_plain,
};
use crate::{Cnf, text};

const VOCABULARY: &str = "satisfiable satisfaisable sat satisfait satisfaite satisfied satisfies \
    solution solutions valuation valuations modele modeles model models seule seules seul \
    seulement unique uniquement only single one exactly ensemble set oui yes formule formula \
    admet possede par son ses sa ou or deux trois quatre two three four suivantes following \
    namely savoir convient works renvoie returns valeur ordre order dans table verite truth \
    montre shows lit deduit conclusion reste remains satisfont satisfy verifie when quand lorsque \
    si ssi if iff";

/// The sentences of a masked text that give values.
fn sentences(masked: &str) -> impl Iterator<Item = &str> {
    masked.split(['.', '\n']).filter(|sentence| sentence.contains('§')).map(before_reasons)
}

fn is_doubtful(found: &Found) -> bool {
    // Between valuations, "or" only lists them.
    let listed = pattern!(r"\b(?:ou|or)\b").replace_all(&found.masked, ",");
    is_hedged(&listed) || pattern!(UNSATISFIABLE).is_match(before_reasons(&listed))
}

fn says_plainly(masked: &str) -> bool {
    let count = pattern!(
        r"\b\d (?:solutions?|valuations?)|\b(?:n'y a )?(?:pas d'|aucune |no )(?:autres?|others?)"
    );
    is_plain(&count.replace_all(before_reasons(masked), ""), VOCABULARY)
}

/// Whether the sentence that gives the last valuation is understood, from where it concludes.
fn ends_plainly(masked: &str) -> bool {
    let end = masked.rfind('§').unwrap_or(0);
    let lead = pattern!(r"\.|\b(?:donc|hence|so)\b|solutions?\b|[^:§)\]}\s]\s*\n");
    let start = lead.find_iter(&masked[..end]).last().map_or(0, |lead| lead.end());
    let sentence = masked[end..].split(['.', '\n']).next().unwrap_or("");
    says_plainly(&(masked[start..end].replace('/', ",") + sentence))
}

/// Whether the text announces another number of solutions than it gives.
fn is_miscounted(masked: &str, given: usize) -> bool {
    let announced =
        pattern!(r"\b(\d|deux|two|trois|three|quatre|four|plusieurs|several) solutions");
    announced.captures(masked).is_some_and(|found| match &found[1] {
        "plusieurs" | "several" => given < 2,
        "deux" | "two" => given != 2,
        "trois" | "three" => given != 3,
        "quatre" | "four" => given != 4,
        digit => digit.parse() != Ok(given),
    })
}

/// Judges the set of solutions given for a formula.
pub(super) fn all(formula: &Cnf, text: &str) -> Part {
    among(formula, &formula.solutions(), text)
}

/// Judges a set of valuations of the variables of `like`.
pub(super) fn among(like: &Cnf, expected: &[Vec<bool>], text: &str) -> Part {
    // A case analysis that sums itself up is marked on its summary.
    let summary = pattern!(r"\b(?:donc|hence|so|conclusion)\b[^.\n\d=]{0,20}\d? solutions\b")
        .find_iter(text)
        .last();
    let summary = summary
        .map(|lead| &text[lead.start()..])
        .filter(|summary| !find(summary, like).groups.is_empty());
    let (whole, text) = (text, summary.unwrap_or(text));
    // Valuations that a justification rules out are not among those that the answer gives.
    let head = find(before_reasons(text), like);
    let complete = |found: &Found| found.complete(like.variables());
    let found = if complete(&head).is_empty() { find(text, like) } else { head };
    let mut given = complete(&found);
    let partial = given.len() < found.groups.len();
    given.sort();
    given.dedup();
    if given.is_empty() {
        return without_valuation(like, expected, &found.masked);
    }
    let is_complete = |index: usize| found.groups[index].complete(like.variables()).is_some();
    // Values met on the way are a proof; after a solution, they may be one more.
    let trailing = (0..found.groups.len())
        .skip_while(|&index| !is_complete(index))
        .any(|index| !is_complete(index));
    let last_sentence = sentences(&found.masked).last().unwrap_or("");
    let denied = if partial {
        is_negated(last_sentence.rsplit("donc").next().unwrap_or(""))
    } else {
        sentences(&found.masked).any(is_negated)
    };
    let open_ended = pattern!(
        r"par exemple|for (?:example|instance)|e\.g\.|entre autres|among|etc\b|\.\.\.|",
        r"quelconque|\bany\b|\bautres? solutions? (?:est|sont)"
    );
    let unclear = is_miscounted(&found.masked, given.len()) || !ends_plainly(&found.masked);
    if is_doubtful(&found) || unclear || denied || trailing || open_ended.is_match(&found.masked) {
        return Part::unreadable();
    }
    let extra = given.iter().find(|valuation| !expected.contains(valuation));
    let outcome = match (extra, expected.iter().find(|valuation| !given.contains(valuation))) {
        (None, None) => Part::Right,
        (Some(extra), _) => not_a_solution(like, extra),
        (None, Some(left_out)) => {
            let shown = like.show_valuation(left_out);
            Part::Wrong(text!(
                "The solution {shown} is left out.",
                "Il manque la solution {shown}."
            ))
        }
    };
    let is_table = given.len() == 1 << like.variables();
    // A list may go on after the reason for its first item.
    let goes_on =
        complete(&find(whole, like)).iter().any(|v| expected.contains(v) && !given.contains(v));
    outcome.wrong_only_if(!partial && !is_table && !goes_on && says_plainly(&found.masked))
}

fn without_valuation(like: &Cnf, expected: &[Vec<bool>], masked: &str) -> Part {
    let head = before_reasons(masked);
    let rest = pattern!(UNSATISFIABLE).replace_all(head, "");
    if rest == head
        || is_hedged(masked)
        || !says_plainly(&pattern!(r"\b(?:non|no|n')").replace_all(&rest, ""))
    {
        return Part::Unsure(text!(
            "No set of solutions was found.",
            "Aucun ensemble de solutions n'a été trouvé."
        ));
    }
    expected.first().map_or(Part::Right, |solution| {
        let shown = like.show_valuation(solution);
        Part::Wrong(text!(
            "The formula is satisfied by {shown}.",
            "La formule est satisfaite par {shown}."
        ))
    })
}

fn not_a_solution(formula: &Cnf, valuation: &[bool]) -> Part {
    let shown = formula.show_valuation(valuation);
    let Some(index) = formula.first_false(valuation) else { return Part::unreadable() };
    let clause = formula.show_clause(&formula.clauses()[index]);
    Part::Wrong(text!(
        "With {shown}, the clause {clause} is false.",
        "Avec {shown}, la clause {clause} est fausse."
    ))
}

/// Judges a text that should end on a solution, given at once or value by value.
pub(super) fn any(formula: &Cnf, text: &str) -> Part {
    let found = find(text, formula);
    let last_sentence = sentences(&found.masked).last().unwrap_or("");
    if found.groups.is_empty() || is_doubtful(&found) || is_negated(last_sentence) {
        return Part::unreadable();
    }
    // A later value replaces an earlier one, as it does on the way back from the calls.
    let mut literals: Vec<i32> = Vec::new();
    for &literal in found.groups.iter().flat_map(|group| &group.literals) {
        literals.retain(|&held| variable(held) != variable(literal));
        literals.push(literal);
    }
    let mut completions =
        valuations(formula.variables()).filter(|v| literals.iter().all(|&l| is_true(l, v)));
    let complete = found.complete(formula.variables());
    let solved =
        complete.iter().filter(|valuation| formula.first_false(valuation).is_none()).count();
    match completions.find(|valuation| formula.first_false(valuation).is_some()) {
        None if solved == complete.len() => Part::Right,
        Some(valuation)
            if solved == 0
                && found
                    .groups
                    .last()
                    .is_some_and(|last| last.complete(formula.variables()).is_some()) =>
        {
            not_a_solution(formula, &valuation).wrong_only_if(says_plainly(last_sentence))
        }
        _ => Part::unreadable(),
    }
}
