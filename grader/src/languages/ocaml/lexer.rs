//! Cuts a copy into tokens, forgiving what French prose and word processors leave in it.
//!
//! The compiler only ever sees these tokens written out again, without comments. So whatever this
//! lexer takes for a comment or a string, the compiler cannot take for code.

use crate::languages::definitions::Place;
use crate::languages::names::unaccented;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A keyword or a lower-case name.
    Lower,
    Upper,
    Literal,
    Symbol,
    /// Something that OCaml has no token for, such as an unterminated string.
    Illegal,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub text: String,
    pub place: Place,
    /// Whether it must be written apart from the token before.
    pub spaced: bool,
    /// How many line ends separate it from the token before; the file's start counts as two.
    pub line_ends: usize,
}

const KEYWORDS: &str = "and as assert asr begin class constraint do done downto else end exception \
    external false for fun function functor if in include inherit initializer land lazy let lor lsl \
    lsr lxor match method mod module mutable new nonrec object of open or private rec sig struct \
    then to true try type val virtual when while with";

impl Token {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&self.text.as_str())
    }

    pub fn is_name(&self) -> bool {
        self.kind == Kind::Lower && !KEYWORDS.split(' ').any(|keyword| keyword == self.text)
    }

    /// Whether an expression, a pattern or a type may end with it.
    pub fn may_end_phrase(&self) -> bool {
        matches!(self.kind, Kind::Upper | Kind::Literal | Kind::Illegal)
            || self.is_any(&[")", "]", "|]", "}", "done", "end", "true", "false"])
            || self.is_name()
    }

    /// +1 for a token that opens a bracket of any kind, -1 for one that closes it.
    pub fn nesting(&self) -> i32 {
        i32::from(self.is_any(&["(", "[", "[|", "{", "begin", "do", "struct", "sig", "object"]))
            - i32::from(self.is_any(&[")", "]", "|]", "}", "end", "done"]))
    }

    /// A token that stands for this one in the copy.
    pub fn rewritten(&self, kind: Kind, text: &str) -> Token {
        Token { kind, text: text.to_owned(), spaced: true, ..*self }
    }

    /// A token to insert beside this one.
    pub fn beside(&self, kind: Kind, text: &str) -> Token {
        Token { line_ends: 0, ..self.rewritten(kind, text) }
    }
}

pub(super) struct Lexed {
    pub tokens: Vec<Token>,
    /// The line of the first comment that is never closed.
    pub unclosed_comment: Option<usize>,
}

pub(super) fn lex(source: &str) -> Lexed {
    let mut lexer = Lexer {
        chars: source.chars().map(plain).collect(),
        at: 0,
        line: 1,
        column: 1,
        comments_close: true,
    };
    let mut lexed = Lexed { tokens: Vec::new(), unclosed_comment: None };
    let (mut spaced, mut line_ends) = (true, 2);
    while let Some(&next) = lexer.chars.get(lexer.at) {
        let (line, column, start) = (lexer.line, lexer.column, lexer.at);
        if next.is_ascii_whitespace() {
            lexer.advance(start + 1);
        } else if lexer.sees(start, "(*") {
            let end = lexer.comment_end().unwrap_or_else(|| {
                lexed.unclosed_comment.get_or_insert(line);
                lexer.likely_comment_end()
            });
            lexer.advance(end);
        } else {
            let (kind, end, text) = lexer.token();
            lexer.advance(end);
            let place = Place { line, column, width: end - start };
            // Written out next to a name, `{` could open a quoted string.
            let apart =
                lexed.tokens.last().is_some_and(|last| last.is("{") && !text.starts_with('<'));
            lexed.tokens.push(Token { kind, text, place, spaced: spaced || apart, line_ends });
            (spaced, line_ends) = (false, 0);
            continue;
        }
        spaced = true;
        line_ends += lexer.line - line;
    }
    lexed
}

/// The ASCII character that a word processor replaced.
fn plain(c: char) -> char {
    match c {
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => ' ',
        '‘' | '’' | 'ʼ' => '\'',
        '–' | '—' | '−' | '‐' | '‑' => '-',
        _ if c.is_whitespace() && c != '\n' => ' ',
        _ => c,
    }
}

fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '\'' || is_accented(c) || is_combining_mark(c)
}

fn is_accented(c: char) -> bool {
    c.is_alphabetic() && ('À'..='ž').contains(&c)
}

fn ascii_name(name: &str) -> String {
    let spelt = unaccented(name).replace('œ', "oe").replace('æ', "ae").replace('ß', "ss");
    spelt.replace(|c: char| !c.is_ascii(), "_")
}

struct Lexer {
    chars: Vec<char>,
    at: usize,
    line: usize,
    column: usize,
    /// Cleared after a fruitless search to the end of the file, which must not be repeated forever.
    comments_close: bool,
}

impl Lexer {
    fn get(&self, at: usize) -> char {
        self.chars.get(at).copied().unwrap_or('\0')
    }

    fn sees(&self, at: usize, text: &str) -> bool {
        text.chars().zip(at..).all(|(c, at)| self.get(at) == c)
    }

    fn text(&self, start: usize, end: usize) -> String {
        self.chars[start..end].iter().collect()
    }

    fn skip(&self, from: usize, skipped: impl Fn(char) -> bool) -> usize {
        (from..self.chars.len()).find(|&at| !skipped(self.chars[at])).unwrap_or(self.chars.len())
    }

    fn advance(&mut self, end: usize) {
        for &c in &self.chars[self.at..end] {
            (self.line, self.column) =
                if c == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        }
        self.at = end;
    }

    fn starts_definition(&self, at: usize) -> bool {
        self.sees(at, "\nlet ")
    }

    /// As in OCaml comments nest, and hold strings; but a quote is only prose unless it wraps a
    /// comment mark in a short string, as in `"*)"`.
    fn comment_end(&mut self) -> Option<usize> {
        const LONGEST_STRING: usize = 60;
        const AFTER_AN_UNCLOSED_ONE: usize = 4_000;
        let limit =
            if self.comments_close { self.chars.len() } else { self.at + AFTER_AN_UNCLOSED_ONE };
        let (mut at, mut depth) = (self.at, 0);
        while at < limit.min(self.chars.len()) {
            if self.sees(at, "(*") {
                (at, depth) = (at + 2, depth + 1);
            } else if self.sees(at, "*)") {
                (at, depth) = (at + 2, depth - 1);
                if depth == 0 {
                    return Some(at);
                }
            } else if self.get(at) == '"' && self.get(at - 1) != '\'' {
                let close = (at + 1..at + LONGEST_STRING)
                    .find(|&end| matches!(self.get(end), '"' | '\n' | '\0'));
                let is_string = |&end: &usize| {
                    let inside = self.text(at, end);
                    self.get(end) == '"'
                        && !inside
                            .split_once("*)")
                            .is_some_and(|(_, rest)| rest.contains("(*") || rest.contains("let "))
                };
                at = close.filter(is_string).unwrap_or(at) + 1;
            } else {
                at += 1;
            }
        }
        self.comments_close = false;
        None
    }

    /// An unclosed comment most likely ends at the next closing mark, or before the next definition.
    fn likely_comment_end(&self) -> usize {
        let end =
            |at| self.sees(at, "*)").then_some(at + 2).or(self.starts_definition(at).then_some(at));
        (self.at + 2..self.chars.len()).find_map(end).unwrap_or(self.chars.len())
    }

    fn token(&self) -> (Kind, usize, String) {
        let (start, first) = (self.at, self.chars[self.at]);
        let verbatim = |kind, end| (kind, end, self.text(start, end));
        let symbol = |text: &str| (Kind::Symbol, start + 1, text.to_owned());
        match first {
            '"' | '“' | '”' | '„' | '«' => self.string(),
            '\'' => self.quote(),
            '`' if self.get(start + 2) == '`' && self.get(start + 1).is_ascii_graphic() => {
                (Kind::Literal, start + 3, format!("'\\{:03}'", self.get(start + 1) as u8))
            }
            '`' if self.sees(start, "`\\n`") => (Kind::Literal, start + 4, "'\\n'".to_owned()),
            '`' if self.sees(start, "` `") => (Kind::Literal, start + 3, "' '".to_owned()),
            '{' => {
                self.quoted_string().map_or_else(|| symbol("{"), |end| verbatim(Kind::Literal, end))
            }
            '0'..='9' => verbatim(
                Kind::Literal,
                self.skip(start, |c| c.is_ascii_alphanumeric() || "_.".contains(c)),
            ),
            _ if first.is_ascii_alphabetic() || first == '_' || is_accented(first) => {
                let end = self.skip(start, is_name_char);
                let name = ascii_name(&self.text(start, end));
                let upper = name.starts_with(|c: char| c.is_ascii_uppercase());
                (if upper { Kind::Upper } else { Kind::Lower }, end, name)
            }
            '→' => symbol("->"),
            '←' => symbol("<-"),
            '≤' => symbol("<="),
            '≥' => symbol(">="),
            '≠' => symbol("<>"),
            _ if ["[|", "|]", ";;", ":=", "::", ":>"].iter().any(|pair| self.sees(start, pair)) => {
                verbatim(Kind::Symbol, start + 2)
            }
            '(' | ')' | '[' | ']' | '}' | ',' | ';' | ':' | '#' | '`' => {
                verbatim(Kind::Symbol, start + 1)
            }
            _ => match self.skip(start, |c| "!$%&*+-./<=>?@^|~".contains(c)) {
                end if end == start => verbatim(Kind::Illegal, start + 1),
                end => verbatim(Kind::Symbol, end),
            },
        }
    }

    /// A string that runs into the next definition is taken to lack its closing quote.
    fn string(&self) -> (Kind, usize, String) {
        let closers = if self.get(self.at) == '"' { "\"" } else { "\"“”»" };
        let mut at = self.at + 1;
        while at < self.chars.len() && !self.starts_definition(at) {
            if closers.contains(self.chars[at]) {
                return (Kind::Literal, at + 1, format!("\"{}\"", self.text(self.at + 1, at)));
            }
            at += if self.chars[at] == '\\' { 2 } else { 1 };
        }
        (Kind::Illegal, self.skip(self.at, |c| c != '\n'), "\"".to_owned())
    }

    fn quoted_string(&self) -> Option<usize> {
        const LONGEST: usize = 4_000;
        let bar = self.skip(self.at + 1, |c| c.is_ascii_lowercase() || c == '_');
        let closer =
            (self.get(bar) == '|').then(|| format!("|{}}}", self.text(self.at + 1, bar)))?;
        (bar + 1..bar + LONGEST).find(|&at| self.sees(at, &closer)).map(|at| at + closer.len())
    }

    /// A character, or a type variable.
    fn quote(&self) -> (Kind, usize, String) {
        let (start, inside) = (self.at, self.get(self.at + 1));
        let end = if inside == '\\' {
            let escaped = self.skip(start + 3, |c| c.is_ascii_hexdigit()).min(start + 6);
            (self.get(escaped) == '\'').then_some((Kind::Literal, escaped + 1))
        } else if self.get(start + 2) == '\'' {
            (inside.is_ascii() && !"'\n".contains(inside)).then_some((Kind::Literal, start + 3))
        } else {
            let end = self.skip(start + 1, |c| c.is_ascii_alphanumeric() || c == '_');
            (inside.is_ascii_alphabetic() && !is_name_char(self.get(end)))
                .then_some((Kind::Literal, end))
        };
        let (kind, end) = end.unwrap_or((Kind::Illegal, start + 1));
        (kind, end, self.text(start, end))
    }
}
