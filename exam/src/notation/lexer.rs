//! The words of infix notation, in ASCII, Unicode, LaTeX, French and English.
//!
//! It never fails, so that formulas can also be picked out of prose.

use std::borrow::Cow;
use std::ops::Range;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// A variable, `barred` when it is written under an overbar.
    Name {
        name: Cow<'a, str>,
        barred: bool,
    },
    Constant(bool),
    Not,
    And,
    Or,
    Implies,
    Iff,
    Open,
    Close,
    Other,
}

/// A spelling comes before those that it starts with.
const SYMBOLS: [(&[&str], Token); 9] = [
    (&["<->", "<=>", "↔", "⇔", "⟺"], Token::Iff),
    (&["->", "=>", "→", "⇒", "⟹"], Token::Implies),
    (&["(", "[", "{"], Token::Open),
    (&[")", "]", "}"], Token::Close),
    (&["∧", "&&", "&", "/\\", "^", "·", "⋅", "*", "⋀"], Token::And),
    (&["∨", "||", "|", "\\/", "+", "⋁"], Token::Or),
    (&["¬", "~", "!", "-", "−", "–"], Token::Not),
    (&["⊤"], Token::Constant(true)),
    (&["⊥"], Token::Constant(false)),
];

const KEYWORDS: [(&[&str], Token); 7] = [
    (&["not", "non", "\\neg", "\\lnot", "\\bar", "\\overline"], Token::Not),
    (&["and", "et", "\\land", "\\wedge"], Token::And),
    (&["or", "ou", "\\lor", "\\vee"], Token::Or),
    (&["\\to", "\\rightarrow", "\\implies"], Token::Implies),
    (&["\\leftrightarrow", "\\iff"], Token::Iff),
    (&["true", "vrai", "\\top"], Token::Constant(true)),
    (&["false", "faux", "\\bot"], Token::Constant(false)),
];

/// What only lays LaTeX out.
const LAYOUT: [&str; 6] = ["$", "\\,", "\\;", "\\ ", "\\[", "\\]"];
const LAYOUT_WORDS: [&str; 3] = ["\\left", "\\right", "\\mathit"];

/// The tokens of a text, each with its place.
pub(crate) struct Lexer<'a> {
    source: &'a str,
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str, offset: usize) -> Self {
        Lexer { source, offset }
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = (Token<'a>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let rest = self.source[self.offset..].trim_start();
            let start = self.source.len() - rest.len();
            let (token, length) = first_token(rest)?;
            self.offset = start + length;
            if let Some(token) = token {
                return Some((token, start..self.offset));
            }
        }
    }
}

/// What `text` starts with, and its length. Comments and layout give no token.
fn first_token(text: &str) -> Option<(Option<Token<'_>>, usize)> {
    let first = text.chars().next()?;
    let command = first == '\\' && text[1..].starts_with(|c: char| c.is_ascii_alphabetic());
    if command && !text.starts_with("\\_") {
        let letters = text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        let word = &text[..=letters];
        let token = (!LAYOUT_WORDS.contains(&word)).then(|| keyword(word).unwrap_or(Token::Other));
        return Some((token, word.len()));
    }
    if first.is_alphabetic() || first == '_' || text.starts_with("\\_") {
        let word = &text[..name_length(text)];
        return Some((Some(keyword(word).unwrap_or_else(|| name(word))), word.len()));
    }
    if first == '#' {
        return Some((None, text.find('\n').unwrap_or(text.len())));
    }
    for (spellings, token) in &SYMBOLS {
        if let Some(spelling) = spellings.iter().find(|spelling| text.starts_with(**spelling)) {
            return Some((Some(token.clone()), spelling.len()));
        }
    }
    match LAYOUT.iter().find(|spelling| text.starts_with(**spelling)) {
        Some(spelling) => Some((None, spelling.len())),
        None => Some((Some(Token::Other), first.len_utf8())),
    }
}

fn keyword(word: &str) -> Option<Token<'static>> {
    let spells = |spellings: &[&str]| spellings.iter().any(|s| s.eq_ignore_ascii_case(word));
    KEYWORDS.iter().find(|(spellings, _)| spells(spellings)).map(|(_, token)| token.clone())
}

fn name_length(text: &str) -> usize {
    let in_name = |c: char| c.is_alphanumeric() || "_'’′".contains(c) || is_combining_mark(c);
    let mut rest = text.trim_start_matches(in_name);
    while let Some(after) = rest.strip_prefix("\\_") {
        rest = after.trim_start_matches(in_name);
    }
    // LaTeX's x_{12}.
    if text[..text.len() - rest.len()].ends_with('_')
        && let Some(index) = rest.strip_prefix('{')
        && let Some(after) =
            index.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix('}')
    {
        rest = after;
    }
    text.len() - rest.len()
}

fn name(word: &str) -> Token<'_> {
    if word.is_ascii() && !word.contains(['{', '\\']) {
        return Token::Name { name: word.into(), barred: false };
    }
    let is_bar = |c: &char| matches!(c, '\u{304}' | '\u{305}');
    let plain = word.replace("_{", "").replace(['}', '\\'], "").replace(['’', '′'], "'");
    let name: String = plain.nfkd().filter(|c| !is_bar(c)).nfc().collect();
    Token::Name { name: name.into(), barred: plain.nfkd().any(|c| is_bar(&c)) }
}
