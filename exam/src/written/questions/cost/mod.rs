//! Stated complexities: finds the bounds in a text, and what their letters stand for.

mod growth;

use crate::written::part::Part;
use crate::written::reading::arithmetic::{Term, normalise, terms};
use crate::written::reading::conclusion::{Wording, conclude};
use crate::written::reading::words::masked;
use std::collections::BTreeMap;
use std::ops::Range;

const WORDING: Wording = Wording {
    vocabulary: "complexite complexity cout coute cost costs temps time temporelle totale total \
        pire worst cas case dans at all tout fonction function ordre order runs takes execute \
        operations globale overall exponentielle exponential valeur_clause satisfait_formule \
        resoudre place simplifier heuristique",
    distinctive: true,
};

const ARTICLE: &str = r"(?:(?:la|le|the|sa|its) )?";
const FORMULA: &str = r"(?: (?:de|dans|of|in) (?:la formule(?: logique)?|the formula|f)\b)";
const CLAUSE: &str = r"(?: (?:de|dans|of|in) (?:la clause|the clause|c)\b)";
const LETTERS: &str = "abcdefghijklmnopqrstuvwyzLMNP";

pub(super) fn judge(number: u8, text: &str) -> Part {
    let about_cost = number == 12 || pattern!(r"complexit|\bcout|\bcosts?\b").is_match(text);
    let (text, meanings) = definitions(&sizes(number, text));
    let text = normalise(
        &pattern!(
            r"(?:\\mathcal *\{o\}|\\theta|θ|\btheta|\bgrand o|\bbig.o|\bo|\b0) ?(?:\\left)?\("
        )
        .replace_all(&text, " o("),
    );
    // Neither the best case nor memory is asked for.
    let aside = pattern!(
        r"o\([^()]*\) (?:en |in |de |of |dans le |au |at |in the )?(?:espace|memoire|",
        r"space|memory|extra|meilleur(?: des)? cas|mieux|best(?: case)?)|",
        r"(?:meilleur(?: des)? cas|au mieux|best case|at best|espace|spatiale|memoire|",
        r"space|memory)[ :,a-z]{0,12}o\([^()]*\)"
    );
    let text = products(&aside.replace_all(&text, ""));
    let mut bounds = big_os(&text);
    bounds.extend(in_words(&text));
    if bounds.is_empty() && about_cost {
        let bare =
            terms(&text, "nmlpkLMNP").into_iter().filter(|(_, term)| !term.letters().is_empty());
        bounds.extend(bare.map(|(place, _)| (place.clone(), text[place].to_owned())));
    }
    if bounds.is_empty() {
        let about_growth =
            pattern!(r"complexit|\bcout|\bcosts?\b|exponenti|polynomi|logarithm|\bo\(")
                .is_match(&text);
        return if about_growth || number == 12 { Part::unreadable() } else { Part::Absent };
    }
    bounds.sort_by_key(|(place, _)| place.start);
    bounds.dedup_by(|(later, _), (earlier, _)| later.start < earlier.end);
    let outcome = |bound: &str| {
        // An exponent may have lost its place above the line.
        let flattened = number == 12 && pattern!(r"2 ?n\b").is_match(bound);
        growth::judge(number, &Term::whole(bound, LETTERS).filter(|_| !flattened)?, &meanings)
    };
    let mut values: Vec<Part> =
        bounds.iter().map(|(_, bound)| outcome(bound).unwrap_or_else(Part::unreadable)).collect();
    // In "linear, O(l)", the bound says what the bare word leaves open.
    let is_vague = |bound: &str| bound == VAGUE;
    if let Some(precise) = bounds.iter().rposition(|(_, bound)| !is_vague(bound)) {
        for index in (0..bounds.len())
            .filter(|&index| is_vague(&bounds[index].1) && number != 12 && number != 19)
        {
            if values[index] != Part::Right {
                values[index] = values[precise].clone();
            }
        }
    }
    let masked = masked(&text, bounds.into_iter().map(|(place, _)| place));
    conclude(&pattern!(r"§( +(?:en |in )?)§").replace_all(&masked, "§ = §"), &values, &WORDING)
}

/// The text with each size that it names as a capital: N variables, M clauses, P literals in a
/// clause, L in the formula.
fn sizes(number: u8, text: &str) -> String {
    let own_size = if matches!(number, 8 | 14) { "P" } else { "L" };
    let total = pattern!(
        ARTICLE,
        r"(?:somme des (?:longueurs|tailles)(?: des (?:ses )?clauses)?|sum of (?:the )?",
        r"(?:clause (?:lengths|sizes)|(?:lengths|sizes) of (?:the |its )?clauses)|",
        r"nombre total de litteraux|total number of literals|(?:taille|",
        r"longueur) totale(?: des clauses)?|total (?:size|length)(?: of the clauses)?|",
        r"formula (?:size|length))",
        FORMULA,
        "?|",
        ARTICLE,
        r"(?:taille|longueur|size|length|nombre de litteraux|number of literals)",
        FORMULA,
        r"|\|f\|"
    );
    let clause = pattern!(
        ARTICLE,
        r"(?:taille|longueur|size|length|nombre de litteraux|number of literals)(?: ([a-z]))?",
        CLAUSE,
        "|",
        ARTICLE,
        r"(?:(?:longueur|taille) max(?:imale)? (?:des clauses|d'une clause)|",
        r"(?:max(?:imum|imal)?|greatest) (?:clause length|length of a clause)|",
        r"clause(?:'s)? (?:length|size))|",
        r"\|c\|+|\b(?:c|cl|clause)(?:\.\(0\)|\[0\])|\b(?:len|longueur|taille|",
        r"length) ?\((?:c|clause)\)"
    );
    let text =
        pattern!(r"\((?:longueur|taille|length|size)\)").replace_all(text, format!("({own_size})"));
    let text = total.replace_all(&text, "L");
    let text = clause.replace_all(&text, |found: &regex::Captures| {
        found.get(1).map_or("P".to_owned(), |letter| format!("P, {} = P", letter.as_str()))
    });
    let text =
        pattern!(ARTICLE, r"(?:nombre de|number of) clauses", FORMULA, r"?|\bf\.\(0\)\.\(0\)")
            .replace_all(&text, "M");
    let text =
        pattern!(ARTICLE, r"(?:nombre de|number of) variables", FORMULA, r"?|\bf\.\(0\)\.\(1\)")
            .replace_all(&text, "N");
    pattern!(ARTICLE, r"(?:nombre de litteraux|number of literals)|\b(?:sa longueur|its length)")
        .replace_all(&text, own_size)
        .into_owned()
}

/// The text without its definitions such as "where k is P", and the size that each letter means;
/// `?` if that is not understood.
fn definitions(text: &str) -> (String, BTreeMap<char, char>) {
    let mut meanings = BTreeMap::new();
    let known = pattern!(
        r"(?:\b(?:ou|avec|where|with|en notant|si|if|et|and) )?\b([a-z]) ?(?:est|is|",
        r"etant|being|designe|denotes|[=:])? ?([LMNP])\b"
    );
    let text = known.replace_all(text, |found: &regex::Captures| {
        if &found[1] == "a" {
            return found[0].to_owned();
        }
        meanings.extend(found[1].chars().zip(found[2].chars()));
        String::new()
    });
    let unknown = pattern!(
        r"\b(?:ou|avec|where|with|notant) ([a-z]) |(?:^|[ ,(])([b-z]) (?:est|is|etant|",
        r"being|designe|denotes|=) "
    );
    for found in unknown.captures_iter(&text) {
        let letter =
            found.get(1).or(found.get(2)).and_then(|letter| letter.as_str().chars().next());
        meanings.extend(letter.map(|letter| (letter, '?')));
    }
    (text.into_owned(), meanings)
}

/// The text with `o(a) * o(b)` and `2^n * o(l)` as one bound.
fn products(text: &str) -> String {
    const BOUND: &str = r"o\(((?:[^()]|\([^()]*\))*)\)";
    const TIMES: &str = r"(?: *(?:\*|\bx\b|fois) *|\.)";
    const FACTOR: &str = r"\b(2\^n|[nml])\b";
    let text = pattern!(r"\b", BOUND, TIMES, BOUND).replace_all(text, "o(($1)*($2))");
    let text = pattern!(FACTOR, TIMES, BOUND).replace_all(&text, "o($1*($2))");
    pattern!(r"\b", BOUND, TIMES, FACTOR).replace_all(&text, "o(($1)*$2)").into_owned()
}

/// The place and the content of each `o(…)`.
fn big_os(text: &str) -> Vec<(Range<usize>, String)> {
    let bounds = pattern!(r"\bo\(").find_iter(text).filter_map(|opening| {
        let mut depth = 1;
        let length = text[opening.end()..].find(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0
        })?;
        let end = opening.end() + length;
        Some((opening.start()..end + 1, text[opening.end()..end].to_owned()))
    });
    bounds.collect()
}

/// "Linear", of nothing in particular.
const VAGUE: &str = "s";

/// The bounds given in words, such as "linear in P".
fn in_words(text: &str) -> Vec<(Range<usize>, String)> {
    let growth = pattern!(
        r"\b(?:(lineaire|linear|proportionn?[ea]l+e?)|(quadratique|quadratic)|constante?)\b",
        r"(?:(?: time)? (?:en fonction de|en fonction du|par rapport au?|en|in|au?|to|",
        r"with) ([LMNPb-z])(?:$|[^\w'(]))?"
    );
    let bounds = growth.captures_iter(text).filter_map(|found| {
        let (whole, size) = (found.get_match(), found.get(3));
        let place = whole.start()..size.map_or(whole.end(), |size| size.end());
        // "A linear search" tells the method, and "linear in something else" is not understood.
        let qualified = pattern!(r"^ (?:search|scan|en [^o]|in [^o]|a |au |to |par )")
            .is_match(&text[place.end..]);
        let of_method = pattern!(r"(?:recherche|parcours) $").is_match(&text[..place.start]);
        let size = size.map_or(if qualified { "?" } else { VAGUE }, |size| size.as_str());
        let bound = match (found.get(1), found.get(2)) {
            (Some(_), _) => size.to_owned(),
            (_, Some(_)) => format!("{size}^2"),
            _ => "1".to_owned(),
        };
        (!of_method).then_some((place, bound))
    });
    bounds.collect()
}
