//! What the words around an answer say of it. All but [`fold`] take folded text.

use std::ops::Range;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Words that change nothing in the meaning of an answer beside them.
const NEUTRAL: &str = "a an answer are as au avec be bien by c ce cela cette ci d de des du donc \
    donne dont elle en est et exactement exactly faut final finale finalement finally find for \
    get gives has have hence here i il in is it its j je l la le les need needs nous obtain \
    obtient of on ont pour qu que qui reponse result resultat s so soit sont that the then there \
    therefore this thus to trouve un une vaut voici we which with and ainsi alors egal egale \
    equal equals y";

/// Text in lower case, without accents or markup, and with `^(…)` for superscripts.
pub fn fold(text: &str) -> String {
    let text = pattern!("[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿᵐˡᵖ]+").replace_all(text, "^($0)");
    let text = pattern!(r"(^|\s)\*\*(\S[^\n]*?)\*\*($|[\s.,:])").replace_all(&text, "$1$2$3");
    // The slash of a negated relation is a combining mark too.
    let text =
        text.replace(['≠', '∉', '≢'], " pas ").replace("d'où", "donc").replace("D'où", "donc");
    let kept = |c: &char| !is_combining_mark(*c) || matches!(c, '\u{304}' | '\u{305}');
    let letters = text.nfkd().filter(kept).flat_map(char::to_lowercase);
    let plain = letters.filter(|c| !"`$§¤\u{200b}".contains(*c)).map(|c| match c {
        '−' | '–' | '—' | '‐' => '-',
        '’' | '‘' => '\'',
        '⁄' | '÷' => '/',
        '⩾' => '≥',
        '⩽' => '≤',
        '\t' => ' ',
        c => c,
    });
    plain.collect::<String>().replace("d'ou", "donc")
}

/// Whether a text holds only punctuation, neutral words and those of `vocabulary`.
pub fn is_plain(text: &str, vocabulary: &str) -> bool {
    let text = pattern!(r"[-=]+>|<=+>|\bf_?\d?\b'*|\b3.?sat\b|\bq\d+\b").replace_all(text, " ");
    let mut words =
        text.split(|c: char| c.is_whitespace() || ".,;:!=()[]{}'\"-§¤≡∈→⇒⇔".contains(c));
    let known =
        |word: &str| NEUTRAL.split(' ').chain(vocabulary.split(' ')).any(|known| known == word);
    words.all(|word| word.is_empty() || known(word))
}

/// The phrase of a masked text that holds its last `§`.
pub fn last_phrase(masked: &str) -> &str {
    let phrases =
        pattern!(r"[.:;,\n]| \( ?[a-z]|\b(?:donc|soit|hence|so)\b|", BECAUSE).split(masked);
    phrases.filter(|phrase| phrase.contains('§')).last().unwrap_or("")
}

/// Whether the writer doubts or takes back an answer.
pub fn is_hedged(text: &str) -> bool {
    pattern!(
        r"\?|\b(?:peut.etre|maybe|perhaps|sais pas|pas sure?|not sure|unsure|know|",
        r"en fait|actually|plutot|",
        r"rather|erreur|mistake|oops|wrong|incorrecte?|ou bien|ou alors|sauf|except|",
        r"c'est faux|is false|(?:ou|or) *[§\d])"
    )
    .is_match(text)
}

/// The ways to say that a formula has no solution.
pub const UNSATISFIABLE: &str = concat!(
    r"\b(?:(?:n'est |est |is )?(?:non|pas|not|isn't)[ -]satisf[a-z]*ble|",
    r"(?:in|un)satisf[a-z]*ble|unsat|(?:aucune|pas de|no|sans) solutions?)\b"
);

/// Whether a text denies something.
pub fn is_negated(text: &str) -> bool {
    let harmless = pattern!(r"\b(?:pas d'|aucune |no )(?:autres?|others?)\b").replace_all(text, "");
    pattern!(
        r"\b(?:pas|non|not|no|jamais|never|ni|nor|aucune?|cannot|fails?|echoue|",
        r"exclue?s?)\b|n't|!=|<>"
    )
    .is_match(&harmless)
}

/// The words that bring in a justification.
pub const BECAUSE: &str = concat!(
    r"\b(?:car|parce que?|puisque?|en effet|because|since|",
    r"indeed|preuve|proof|justification|d'apres|according to)\b"
);

/// What comes before the first justification.
pub fn before_reasons(text: &str) -> &str {
    pattern!(BECAUSE).find(text).map_or(text, |reason| &text[..reason.start()])
}

/// The text with `§` in each of these places, which are in order.
pub fn masked(text: &str, places: impl IntoIterator<Item = Range<usize>>) -> String {
    replaced(text, places.into_iter().map(|place| (place, "§")))
}

/// The text with other words in each of these places, which are in order.
pub fn replaced<'a>(
    text: &str,
    places: impl IntoIterator<Item = (Range<usize>, &'a str)>,
) -> String {
    let (mut result, mut end) = (String::new(), 0);
    for (place, words) in places {
        result += &text[end..place.start];
        result += words;
        end = place.end;
    }
    result + &text[end..]
}
