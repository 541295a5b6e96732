//! The FORMULA argument: a file, `-`, the formula itself, or one of the paper's names.

use super::input::{self, Input};
use super::paper_args::PaperArgs;
use crate::context::{Context, Stop};
use exam::notation::{self, Reading, Remark};
use exam::paper::FORMULA_NAMES;
use exam::text;
use exam::text::Text;

const LIMIT_MIB: u64 = 64;
/// How many characters of a faulty line are shown on each side of the fault.
const MARGIN: usize = 36;

#[derive(clap::Args)]
pub struct FormulaArgs {
    /// A file, - for standard input, the formula itself (DIMACS, OCaml array or infix), or one of
    /// the paper's: F1, F2, F3, F4, Q2, Q21a, Q21b
    #[arg(allow_hyphen_values = true)]
    formula: String,
    #[command(flatten)]
    paper: PaperArgs,
}

impl FormulaArgs {
    /// Reads the formula, and warns of what was mended.
    pub fn read(&self, context: &Context) -> Result<Reading, Stop> {
        let paper = self.paper.paper()?;
        let input = input::read(&self.formula, LIMIT_MIB)?;
        if input.source.is_none() {
            let name = input.text.trim();
            if let Some(formula) = paper.formula(name) {
                return Ok(Reading { formula, tautologies: 0, warnings: Vec::new() });
            }
            if is_a_mistyped_name(name) {
                let names = FORMULA_NAMES.join(", ");
                return Err(Stop::Input(text!(
                    "{name}: no such file, and the paper's formulas are {names}",
                    "{name} : fichier introuvable, et les formules du sujet sont {names}"
                )));
            }
        }
        let reading = notation::read(&input.text).map_err(|remark| {
            let excerpt = pointed(&input.text, &remark);
            Stop::Input(text!(
                "{fault}{excerpt}",
                "{fault}{excerpt}",
                fault = placed(&input, &remark)
            ))
        })?;
        for warning in &reading.warnings {
            context.warn(&placed(&input, warning));
        }
        Ok(reading)
    }
}

/// Whether a lone word is too unlike a variable to be meant as a formula.
fn is_a_mistyped_name(word: &str) -> bool {
    let one_word = word.starts_with(char::is_alphabetic)
        && word.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
    let letters = word.chars().filter(|c| c.is_alphabetic()).count();
    let constant = ["true", "false", "vrai", "faux"].contains(&word);
    one_word && !constant && (letters > 1 || (word.len() > 1 && word.starts_with(['F', 'Q'])))
}

fn placed(input: &Input, remark: &Remark) -> Text {
    match &input.source {
        Some(name) => text!("{name}, {remark}", "{name}, {remark}", remark = remark.text()),
        None => remark.text(),
    }
}

/// The faulty part of the line, over a caret.
fn pointed(source: &str, remark: &Remark) -> String {
    let line = source.lines().nth(remark.line - 1).unwrap_or("");
    if line.trim().is_empty() {
        return String::new();
    }
    let skipped = (remark.column - 1).saturating_sub(MARGIN);
    let shown = line.chars().skip(skipped).take(2 * MARGIN).collect::<String>().replace('\t', " ");
    let before: String = shown.chars().take(remark.column - 1 - skipped).collect();
    format!("\n  {shown}\n  {}^", " ".repeat(unicode_width::UnicodeWidthStr::width(&*before)))
}
