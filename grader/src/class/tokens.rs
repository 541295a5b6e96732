//! Cuts a source into tokens, for highlighting and for comparing copies.
//!
//! It does not parse: the copies that matter most here are those that no grammar accepts.

use crate::SourceLanguage;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Space,
    Comment,
    Text,
    Number,
    Keyword,
    Name,
    Symbol,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

const OCAML: &[&str] = &[
    "and",
    "as",
    "assert",
    "begin",
    "do",
    "done",
    "downto",
    "else",
    "end",
    "exception",
    "false",
    "for",
    "fun",
    "function",
    "if",
    "in",
    "let",
    "match",
    "mod",
    "module",
    "mutable",
    "not",
    "of",
    "open",
    "or",
    "raise",
    "rec",
    "ref",
    "struct",
    "then",
    "to",
    "true",
    "try",
    "type",
    "when",
    "while",
    "with",
];
const PYTHON: &[&str] = &[
    "False", "None", "True", "and", "assert", "break", "class", "continue", "def", "elif", "else",
    "except", "for", "from", "if", "import", "in", "is", "lambda", "nonlocal", "not", "or", "pass",
    "raise", "return", "try", "while",
];
/// Also the best guess for a command's copies.
const RUST: &[&str] = &[
    "as", "break", "const", "continue", "else", "enum", "false", "fn", "for", "if", "impl", "in",
    "let", "loop", "match", "mod", "mut", "pub", "return", "struct", "true", "type", "use",
    "while",
];

/// The tokens of `source`, which together spell it exactly.
pub(super) fn tokens(language: SourceLanguage, source: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = source;
    std::iter::from_fn(move || {
        let (kind, length) = next_token(language, rest, rest.chars().next()?);
        let text;
        (text, rest) = rest.split_at(length);
        Some(Token { kind, text })
    })
}

fn next_token(language: SourceLanguage, rest: &str, first: char) -> (Kind, usize) {
    use SourceLanguage::{Command, Ocaml, Python, Rust};
    let run = |belongs: &dyn Fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
    let is_word = |c: char| c.is_alphanumeric() || c == '_' || (c == '\'' && language == Ocaml);
    match (language, first) {
        (_, c) if c.is_whitespace() => (Kind::Space, run(&char::is_whitespace)),
        (Ocaml, '(') if rest.starts_with("(*") => (Kind::Comment, nested(rest, "(*", "*)")),
        (Rust | Command, '/') if rest.starts_with("/*") => {
            (Kind::Comment, nested(rest, "/*", "*/"))
        }
        (Rust | Command, '/') if rest.starts_with("//") => (Kind::Comment, run(&|c| c != '\n')),
        (Python, '#') => (Kind::Comment, run(&|c| c != '\n')),
        (Python, '"' | '\'') if rest.starts_with("\"\"\"") || rest.starts_with("'''") => {
            (Kind::Comment, rest[3..].find(&rest[..3]).map_or(rest.len(), |end| end + 6))
        }
        (_, '"') | (Python, '\'') => (Kind::Text, quoted(rest, first)),
        (_, '\'') if rest.get(2..3) == Some("'") => (Kind::Text, 3),
        (_, '0'..='9') => (Kind::Number, run(&is_word)),
        (_, c) if c.is_alphabetic() || c == '_' => {
            let keywords = match language {
                Ocaml => OCAML,
                Python => PYTHON,
                Rust | Command => RUST,
            };
            let length = run(&is_word);
            (if keywords.contains(&&rest[..length]) { Kind::Keyword } else { Kind::Name }, length)
        }
        _ => (Kind::Symbol, first.len_utf8()),
    }
}

fn nested(rest: &str, open: &str, close: &str) -> usize {
    let (mut depth, mut at) = (1, open.len());
    while depth > 0 && at < rest.len() {
        let ahead = &rest.as_bytes()[at..];
        let step = i32::from(ahead.starts_with(open.as_bytes()))
            - i32::from(ahead.starts_with(close.as_bytes()));
        depth += step;
        at += if step == 0 { 1 } else { open.len() };
    }
    at
}

/// A string that is left open ends with its line.
fn quoted(rest: &str, quote: char) -> usize {
    let mut escaped = false;
    for (at, c) in rest.char_indices().skip(1) {
        match c {
            '\n' if !escaped => return at,
            c if c == quote && !escaped => return at + 1,
            _ => escaped = c == '\\' && !escaped,
        }
    }
    rest.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use exam::random::Random;

    #[test]
    fn a_quote_in_a_comment_does_not_hide_the_code_after_it() {
        let found = tokens(SourceLanguage::Ocaml, "(* l'idée \" (* 2 *) *) let x' = \"a\\\"\" 1");
        let kinds: Vec<Kind> =
            found.map(|token| token.kind).filter(|&kind| kind != Kind::Space).collect();
        assert_eq!(
            kinds,
            [Kind::Comment, Kind::Keyword, Kind::Name, Kind::Symbol, Kind::Text, Kind::Number]
        );
    }

    #[test]
    fn the_tokens_of_any_text_spell_it() {
        let pieces = [
            "(*", "*)", "/*", "*/", "//", "#", "\"", "'", "'''", "\\", "\n", "é", "∨", "a", "1",
            " ",
        ];
        let mut random = Random::new(1, 0);
        for _ in 0..2000 {
            let source: String =
                (0..random.below(12)).map(|_| pieces[random.below(pieces.len())]).collect();
            for language in [SourceLanguage::Ocaml, SourceLanguage::Python, SourceLanguage::Rust] {
                assert_eq!(
                    tokens(language, &source).map(|token| token.text).collect::<String>(),
                    source
                );
            }
        }
    }
}
