//! Worked answers, for the terminal and as JSON.

use crate::context::printable;
use exam::document::Block;
use exam::text::Lang;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

pub const WIDTH: usize = 92;

/// A block in one language.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Worded<'a> {
    Prose { text: &'a str },
    Formula { text: &'a str },
    Code { text: &'a str },
    Table { header: Vec<&'a str>, rows: &'a [Vec<String>] },
}

pub fn worded(blocks: &[Block], lang: Lang) -> Vec<Worded<'_>> {
    let worded = blocks.iter().map(|block| match block {
        Block::Prose(text) => Worded::Prose { text: text.get(lang) },
        Block::Formula(text) => Worded::Formula { text },
        Block::Code(text) => Worded::Code { text },
        Block::Table { header, rows } => {
            Worded::Table { header: header.iter().map(|title| title.get(lang)).collect(), rows }
        }
    });
    worded.collect()
}

pub fn terminal(blocks: &[Block], lang: Lang) -> String {
    let indented = |text: &str| -> String {
        text.lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect()
    };
    let shown = worded(blocks, lang).into_iter().map(|block| match block {
        Worded::Prose { text } => exam::document::wrap(text, WIDTH) + "\n",
        Worded::Formula { text } => indented(&exam::document::wrap(text, WIDTH - 4)),
        Worded::Code { text } => format!("\n{}\n", indented(text)),
        Worded::Table { header, rows } => format!("\n{}\n", indented(&table(&header, rows))),
    });
    printable(&shown.collect::<String>())
}

fn table(header: &[&str], rows: &[Vec<String>]) -> String {
    let widths: Vec<usize> = (0..header.len())
        .map(|column| {
            rows.iter().map(|row| row[column].width()).fold(header[column].width(), usize::max)
        })
        .collect();
    let line = |cells: Vec<&str>| {
        let padded = cells
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width - cell.width())));
        padded.collect::<Vec<_>>().join("  ") + "\n"
    };
    let rule: Vec<String> = widths.iter().map(|&width| "─".repeat(width)).collect();
    let body = std::iter::once(&rule)
        .chain(rows)
        .map(|row| line(row.iter().map(String::as_str).collect()));
    line(header.to_vec()) + &body.collect::<String>()
}
