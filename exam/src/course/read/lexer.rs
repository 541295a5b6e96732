//! Cuts a formula into tokens, whichever notations it mixes.

use super::vocabulary::{self, Token};
use super::{Mistake, is_padding, quoted};
use crate::course::store::{Connective, name_order};
use crate::text;
use std::collections::HashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A token, and the byte where it starts.
pub(super) type Placed = (Token, usize);

/// The tokens, and the names of their variables in order.
///
/// `|-q` is "or not q" in a formula, and a turnstile where `in_sequent`.
pub(super) fn tokens(
    source: &str,
    in_sequent: bool,
) -> Result<(Vec<Placed>, Vec<String>), Mistake> {
    let mut lexer = Lexer { in_sequent, ..Lexer::default() };
    let mut rest = source;
    while !rest.is_empty() {
        lexer.at = source.len() - rest.len();
        rest = lexer.read(rest)?;
    }
    let mut names: Vec<(&str, usize)> =
        lexer.numbers.iter().map(|(name, &number)| (name.as_str(), number)).collect();
    names.sort_by_cached_key(|&(name, _)| name_order(name));
    let mut ranks = vec![0; names.len()];
    for (rank, &(_, number)) in (1..).zip(&names) {
        ranks[number] = rank;
    }
    for (token, _) in &mut lexer.tokens {
        if let Token::Variable(number) = token {
            *number = ranks[*number];
        }
    }
    Ok((lexer.tokens, names.into_iter().map(|(name, _)| name.to_owned()).collect()))
}

#[derive(Default)]
struct Lexer {
    in_sequent: bool,
    tokens: Vec<Placed>,
    numbers: HashMap<String, usize>,
    at: usize,
    depth: usize,
    starts_line: bool,
}

impl Lexer {
    /// Reads one token or one piece of layout, and returns what follows.
    fn read<'a>(&mut self, source: &'a str) -> Result<&'a str, Mistake> {
        let mut chars = source.chars();
        let Some(first) = chars.next() else { return Ok(source) };
        let rest = chars.as_str();
        if is_padding(first) || matches!(first, '\t' | '$' | '"') {
            self.starts_line |= first == '\n';
            return Ok(rest);
        }
        if first.is_alphanumeric() || first == '_' {
            return self.word(String::new(), source);
        }
        let line_end = || &rest[rest.find('\n').unwrap_or(rest.len())..];
        let (token, rest) = match (first, vocabulary::long_sign(source)) {
            (_, Some(found)) => found,
            ('#' | '%', _) => return Ok(line_end()),
            ('\\', _) => return self.command(rest),
            ('=', _) if self.is_after_title() && !rest.trim().chars().all(continues_name) => {
                self.tokens.clear();
                self.numbers.clear();
                return Ok(rest);
            }
            ('.', _) if rest.trim_start().is_empty() => return Ok(rest),
            ('|', _) if rest.starts_with("- ") || (self.in_sequent && rest.starts_with('-')) => {
                (Token::Turnstile, &rest[1..])
            }
            _ => match vocabulary::sign(first) {
                Some(token) => (token, rest),
                None => return Err(self.unknown(&first.to_string())),
            },
        };
        self.push(token);
        Ok(rest)
    }

    fn command<'a>(&mut self, source: &'a str) -> Result<&'a str, Mistake> {
        if let Some(rest) = source.strip_prefix([',', ';', ':', '!', ' ', '\\', '(', ')', '[', ']'])
        {
            return Ok(rest);
        }
        let end = source.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(source.len());
        let (name, rest) = source.split_at(end);
        if let Some(token) = vocabulary::command(name) {
            self.push(token);
        } else if let Some((letter, _)) = vocabulary::greek_letters().find(|&(_, n)| n == name) {
            return self.word(letter.to_string(), rest);
        } else if !vocabulary::is_layout(name) {
            return Err(self.unknown(&format!("\\{name}")));
        }
        Ok(rest)
    }

    /// Reads a keyword or a variable, of which `start` is already read.
    fn word<'a>(&mut self, start: String, source: &'a str) -> Result<&'a str, Mistake> {
        if let Some(rest) = vocabulary::IFF_PHRASES.iter().find_map(|words| after(words, source)) {
            self.push(Token::Binary(Connective::Iff));
            return Ok(rest);
        }
        let (name, overlined, rest) = name(start, source);
        if overlined {
            self.push(Token::Not);
        }
        let token = match vocabulary::word(&name.to_lowercase()) {
            Some(token) => token,
            // No variable can stand right after a formula: this is a hand-made ∨.
            None if name.eq_ignore_ascii_case("v") && self.after_formula() && !self.starts_line => {
                Token::Binary(Connective::Or)
            }
            None if name.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                let next = self.numbers.len();
                Token::Variable(*self.numbers.entry(name).or_insert(next))
            }
            None => {
                let name = quoted(&name);
                let cause = text!(
                    "{name} is not a variable: a name starts with a letter",
                    "{name} n'est pas une variable : un nom commence par une lettre"
                );
                return Err(Mistake { at: self.at, cause });
            }
        };
        self.push(token);
        Ok(rest)
    }

    /// Whether all that was read is the name of a formula, as in `A = …` or `φ = …`.
    fn is_after_title(&self) -> bool {
        let is_title = |name: &String| !name.starts_with(|c: char| c.is_ascii_lowercase());
        matches!(self.tokens[..], [(Token::Variable(_), _)]) && self.numbers.keys().all(is_title)
    }

    fn after_formula(&self) -> bool {
        self.tokens.last().is_some_and(|(token, _)| token.ends_formula())
    }

    fn push(&mut self, token: Token) {
        // A line end between two whole formulas separates them.
        if self.starts_line && self.depth == 0 && self.after_formula() && token.starts_formula() {
            self.tokens.push((Token::Comma, self.at));
        }
        match token {
            Token::Open(_) => self.depth += 1,
            Token::Close(_) => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        self.starts_line = false;
        self.tokens.push((token, self.at));
    }

    fn unknown(&self, sign: &str) -> Mistake {
        let sign = quoted(sign);
        let cause = text!(
            "{sign} has no meaning in a formula; the connectives are ~ & | -> <->",
            "{sign} n'a pas de sens dans une formule ; les connecteurs sont ~ & | -> <->"
        );
        Mistake { at: self.at, cause }
    }
}

/// What follows `words` at the start of `source`, whatever their case and spacing.
fn after<'a>(words: &[&str], source: &'a str) -> Option<&'a str> {
    words.iter().try_fold(source, |rest, word| {
        let (start, rest) = rest.trim_start().split_at_checked(word.len())?;
        (start.eq_ignore_ascii_case(word) && !rest.starts_with(continues_name)).then_some(rest)
    })
}

fn continues_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '’' | '′') || is_combining_mark(c)
}

/// A name in its one spelling, whether it is overlined, and what follows it.
///
/// `p_{1,2}` is spelled `p_1_2`, and `p₁` is spelled `p1`.
fn name(mut name: String, mut rest: &str) -> (String, bool, &str) {
    loop {
        let (part, after) = rest.split_at(rest.find(|c| !continues_name(c)).unwrap_or(rest.len()));
        name += part;
        rest = after;
        let Some(inside) = rest.strip_prefix('{').filter(|_| part.ends_with('_')) else { break };
        let after = inside.trim_start_matches(|c| continues_name(c) || c == ',' || c == ' ');
        let Some(beyond) = after.strip_prefix('}') else { break };
        name += &inside[..inside.len() - after.len()].replace(' ', "").replace(',', "_");
        rest = beyond;
    }
    if name.is_ascii() {
        return (name, false, rest);
    }
    let is_bar = |c: &char| matches!(c, '\u{304}' | '\u{305}');
    let plain = |c: char| match c {
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        '’' | '′' => '\'',
        _ => c,
    };
    let overlined = name.nfd().any(|c| is_bar(&c));
    (name.nfd().filter(|c| !is_bar(c)).map(plain).nfc().collect(), overlined, rest)
}
