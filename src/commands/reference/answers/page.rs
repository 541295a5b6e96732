//! The correction as one HTML page, with no script and nothing to fetch.

use super::Correction;
use crate::commands::reference::render::{Worded, worded};
use crate::context::{Stop, printable};
use exam::answers::heading;
use exam::document::Block;
use exam::text::{Lang, Text};
use minijinja::{Environment, Value, context};

const KEYWORDS: [&str; 19] = [
    "let", "rec", "in", "and", "if", "then", "else", "for", "to", "downto", "while", "do", "done",
    "begin", "end", "match", "with", "fun", "not",
];

pub(super) fn render(correction: &Correction) -> Result<String, Stop> {
    let lang = correction.lang;
    let questions = correction.answers.iter().map(|(number, answer)| {
        let heading = heading(*number).filter(|_| correction.is_whole());
        let result = answer.result.iter().flat_map(|result| result.get(lang).lines());
        context! {
            number => *number,
            function => answer.function,
            heading => heading.map(|title| title.get(lang).to_owned()),
            statement => blocks(&answer.statement, lang),
            working => blocks(&answer.working, lang),
            label => correction.result_label(answer),
            result => result.map(typeset).collect::<Value>(),
        }
    });
    let page = context! {
        lang => lang.pick("en", "fr"),
        title => correction.paper.title().get(lang),
        subtitle => lang.pick("Correction", "Corrigé"),
        notes => correction.notes().iter().map(|note| typeset(note.get(lang))).collect::<Value>(),
        questions => questions.collect::<Value>(),
    };
    // The name's extension turns escaping on.
    let html = Environment::new().render_named_str("page.html", include_str!("page.html"), page);
    html.map(|html| printable(&html) + "\n")
        .map_err(|error| Stop::Fault(Text::same(error.to_string())))
}

fn blocks(blocks: &[Block], lang: Lang) -> Value {
    let values = worded(blocks, lang).into_iter().map(|block| match block {
        Worded::Prose { text } => context! { kind => "prose", spans => typeset(text) },
        Worded::Formula { text } => context! { kind => "formula", spans => typeset(text) },
        Worded::Code { text } => context! { kind => "code", spans => highlighted(text) },
        Worded::Table { header, rows } => {
            // A solution's row has no false clause, or ends in 1.
            let rows = rows.iter().map(|row| {
                context! {
                    cells => row.iter().map(String::as_str).collect::<Value>(),
                    solution => row.last().is_some_and(|last| last == "1" || last == "—"),
                }
            });
            let header: Value = header.into_iter().collect();
            context! { kind => "table", header => header, rows => rows.collect::<Value>() }
        }
    });
    values.collect()
}

/// A piece of text, inside the element `tag` unless that is empty.
fn span(tag: &'static str, text: &str) -> Value {
    context! { tag => tag, text => text }
}

/// Text with raised exponents, and no line break inside a clause or an equation.
fn typeset(text: &str) -> Value {
    let glued =
        [" ∨ ", " = ", " − ", " + ", "0, 0", "0, 1", "1, 0", "1, 1", " :", " ;", "« ", " »"]
            .iter()
            .fold(text.to_owned(), |text, spaced| {
                text.replace(spaced, &spaced.replace(' ', "\u{a0}"))
            });
    let mut pieces = glued.split('^');
    let mut spans = vec![span("", pieces.next().unwrap_or(""))];
    for piece in pieces {
        let bracketed = piece.strip_prefix('(').and_then(|inside| inside.split_once(')'));
        match bracketed.or_else(|| Some(("n", piece.strip_prefix('n')?))) {
            Some((exponent, rest)) => spans.extend([span("sup", exponent), span("", rest)]),
            None => spans.push(span("", &format!("^{piece}"))),
        }
    }
    spans.into_iter().collect()
}

/// The model's OCaml, with keywords in bold and comments in italics.
fn highlighted(mut code: &str) -> Value {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut spans = Vec::new();
    while let Some(first) = code.chars().next() {
        let (tag, length) = if code.starts_with("(*") {
            ("i", code.find("*)").map_or(code.len(), |end| end + 2))
        } else {
            let length = code.find(|c| !in_word(c)).unwrap_or(code.len()).max(first.len_utf8());
            (if KEYWORDS.contains(&&code[..length]) { "b" } else { "" }, length)
        };
        spans.push(span(tag, &code[..length]));
        code = &code[length..];
    }
    spans.into_iter().collect()
}
