//! Finds the comments of a source file, which need not compile.

use std::ops::Range;

/// How a language writes comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommentSyntax {
    /// `(* … *)`, nested.
    Ocaml,
    /// `// …` and `/* … */`, as in Rust and C.
    Slashes,
    /// `# …`, and strings in triple quotes.
    Python,
}

pub(super) struct Comment<'a> {
    /// Its place in the source, delimiters included.
    pub place: Range<usize>,
    pub text: &'a str,
}

pub(super) fn comments(source: &str, syntax: CommentSyntax) -> Vec<Comment<'_>> {
    let (mut found, mut offset) = (Vec::new(), 0);
    while let Some(first) = source[offset..].chars().next() {
        let rest = &source[offset..];
        if let Some((text, length)) = comment(rest, syntax) {
            found.push(Comment { place: offset..offset + length, text });
            offset += length;
        } else {
            offset += literal_length(rest, syntax).unwrap_or(first.len_utf8());
        }
    }
    found
}

/// The text and the whole length of the comment that `rest` starts with.
fn comment(rest: &str, syntax: CommentSyntax) -> Option<(&str, usize)> {
    let line = |opening: &str| {
        let text = rest.strip_prefix(opening)?.split('\n').next()?;
        Some((text, opening.len() + text.len()))
    };
    match syntax {
        CommentSyntax::Ocaml => block(rest, "(*", "*)"),
        CommentSyntax::Slashes => line("//").or_else(|| block(rest, "/*", "*/")),
        CommentSyntax::Python => line("#")
            .or_else(|| block(rest, "\"\"\"", "\"\"\""))
            .or_else(|| block(rest, "'''", "'''")),
    }
}

/// A comment that is never closed runs to the end.
fn block<'a>(rest: &'a str, open: &str, close: &str) -> Option<(&'a str, usize)> {
    let inside = rest.strip_prefix(open)?;
    let (mut depth, mut index) = (1, 0);
    while index < inside.len() {
        let ahead = &inside.as_bytes()[index..];
        if ahead.starts_with(close.as_bytes()) {
            depth -= 1;
            if depth == 0 {
                return Some((&inside[..index], open.len() + index + close.len()));
            }
            index += close.len();
        } else if ahead.starts_with(open.as_bytes()) {
            depth += 1;
            index += open.len();
        } else {
            index += 1;
        }
    }
    Some((inside, rest.len()))
}

/// The length of the string or character that `rest` starts with.
///
/// A string is taken to end with its line, so that a stray quote hides no later answer.
fn literal_length(rest: &str, syntax: CommentSyntax) -> Option<usize> {
    let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    if quote == '\'' && syntax != CommentSyntax::Python {
        return ["'\"'", "'\\\"'"].iter().find(|c| rest.starts_with(**c)).map(|c| c.len());
    }
    let mut escaped = false;
    for (index, c) in rest.char_indices().skip(1) {
        if !escaped && (c == quote || c == '\n') {
            return Some(index + 1);
        }
        escaped = !escaped && c == '\\';
    }
    Some(rest.len())
}
