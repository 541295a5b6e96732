//! The review file: a spreadsheet that is prefilled with what awaits the teacher.

use super::table::{Headings, Row, Table, as_text_cell, to_csv};
use crate::class::error::{ClassError, Result, at_line, newer_format};
use crate::class::marks::MarkedCopy;
use crate::class::names;
use crate::class::points::Points;
use crate::class::questions;
use crate::class::store::OutDir;
use exam::text;
use exam::text::Lang;
use serde::{Deserialize, Serialize};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

const FILE: &str = "review.csv";
const COPY: Headings = &["copy", "copie", "name", "nom", "student", "eleve"];
const QUESTION: Headings = &["question"];
const POINTS: Headings = &["points"];
const OUT_OF: Headings = &["out of", "sur"];
const COMMENT: Headings = &["comment", "commentaire", "comments", "commentaires"];
const REASON: Headings = &["to review", "a relire"];
/// This heading carries the version of the file's format.
const REFERENCE: Headings = &["ref format 1"];
const COLUMNS: [Headings; 7] = [COPY, QUESTION, POINTS, OUT_OF, COMMENT, REASON, REFERENCE];
/// In the question column, the copy as a whole.
pub(super) const WHOLE_COPY: &str = "total";

/// A row in which the teacher gave points or a comment, as typed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(in crate::class) struct ReviewRow {
    pub(super) file: PathBuf,
    pub(super) line: usize,
    pub(super) copy: String,
    pub(super) question: String,
    pub(super) points: String,
    pub(super) out_of: String,
    pub(super) comment: String,
    /// `ID#VERSION` of the copy when the row was prefilled.
    pub(super) reference: String,
}

/// The review file of an output folder, and what a spreadsheet may have saved it as.
pub(in crate::class) fn review_files_in(folder: &Path) -> Vec<PathBuf> {
    let saved_as = [FILE, "review.xlsx", "review.ods", "review.xls"].map(|name| folder.join(name));
    saved_as.into_iter().filter(|path| path.is_file()).collect()
}

pub(in crate::class) fn read_reviews_in(folder: &Path) -> Result<Vec<ReviewRow>> {
    let files: Result<Vec<_>> =
        review_files_in(folder).iter().map(|file| read_review(file)).collect();
    Ok(files?.concat())
}

pub(in crate::class) fn read_review(path: &Path) -> Result<Vec<ReviewRow>> {
    let (table, header) = read_table(path)?;
    let [copy, question, points, out_of, comment, _, reference] = COLUMNS.map(|h| header.column(h));
    let mut rows = Vec::new();
    for row in
        table.body().filter(|row| !row.cell(points).is_empty() || !row.cell(comment).is_empty())
    {
        if row.cells.iter().skip(header.cells.len()).any(|cell| !cell.trim().is_empty()) {
            let cause = text!(
                "more cells than there are headings; put quotation marks around a cell that holds the separator",
                "plus de cellules que d'en-têtes ; mettez entre guillemets une cellule qui contient le séparateur"
            );
            return Err(ClassError::in_file(path, at_line(row.line, cause)));
        }
        let cell = |column| row.cell(column).to_owned();
        rows.push(ReviewRow {
            file: path.to_owned(),
            line: row.line,
            copy: cell(copy),
            question: cell(question),
            points: cell(points),
            out_of: cell(out_of),
            comment: cell(comment),
            reference: cell(reference),
        });
    }
    Ok(rows)
}

fn read_table(path: &Path) -> Result<(Table, Row)> {
    let table = Table::read(path, &COLUMNS)?;
    let is_complete =
        |header: &&Row| [COPY, QUESTION, POINTS].iter().all(|h| header.column(h).is_some());
    let Some(header) = table.header().filter(is_complete).cloned() else {
        let cause = text!(
            "not a review file: it needs the columns copy, question and points",
            "ce n'est pas un fichier de relecture : il faut les colonnes copie, question et points"
        );
        return Err(ClassError::in_file(path, cause));
    };
    let format = header
        .cells
        .iter()
        .find_map(|cell| names::fold(cell).strip_prefix("ref format ").map(str::to_owned));
    match format.filter(|_| header.column(REFERENCE).is_none()) {
        Some(format) => Err(ClassError::in_file(path, newer_format(format))),
        None => Ok((table, header)),
    }
}

/// Prefills the review file. Once the teacher has edited it, rows are only ever added.
pub(in crate::class) fn write_review(
    out: &OutDir,
    copies: &[MarkedCopy],
    lang: Lang,
) -> Result<()> {
    if out.is_ours(FILE) {
        let headings = lang.pick(
            ["copy", "question", "points", "out of", "comment", "to review", "ref (format 1)"],
            ["copie", "question", "points", "sur", "commentaire", "à relire", "ref (format 1)"],
        );
        let rows = std::iter::once(headings.map(str::to_owned)).chain(awaiting(copies, lang));
        return out.write(
            FILE,
            &to_csv(&rows.map(Vec::from).collect::<Vec<_>>(), lang.pick(b',', b';'))?,
        );
    }
    let (table, header) = read_table(&out.root().join(FILE))?;
    let columns = COLUMNS.map(|headings| header.column(headings));
    let subject = |copy: &str, question: &str| (names::fold(copy), questions::find(question));
    let listed: HashSet<_> =
        table.body().map(|row| subject(row.cell(columns[0]), row.cell(columns[1]))).collect();
    let place = |cells: [String; 7]| {
        let cell_at = |column| columns.iter().position(|&at| at == Some(column));
        (0..header.cells.len())
            .map(|column| cell_at(column).map_or(String::new(), |i| cells[i].clone()))
            .collect()
    };
    let new_rows =
        awaiting(copies, lang).filter(|cells| !listed.contains(&subject(&cells[0], &cells[1])));
    let rows: Vec<Vec<String>> =
        table.rows.iter().map(|row| row.cells.clone()).chain(new_rows.map(place)).collect();
    if rows.len() == table.rows.len() {
        Ok(())
    } else {
        out.amend(FILE, &to_csv(&rows, table.separator)?)
    }
}

/// A row for each thing to review, with its cells in the order of [`COLUMNS`].
fn awaiting(copies: &[MarkedCopy], lang: Lang) -> impl Iterator<Item = [String; 7]> {
    const EXCERPT: usize = 300;
    copies.iter().flat_map(move |copy| {
        let row = move |question: &str, out_of: Points, reason: &str| {
            let reason: String = reason
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .chars()
                .take(EXCERPT)
                .collect();
            let reference = format!("{}#{}", copy.handin.id, copy.handin.version);
            let (name, reason) = (as_text_cell(copy.name()), as_text_cell(&reason));
            [
                name,
                question.to_owned(),
                String::new(),
                out_of.display(lang),
                String::new(),
                reason,
                reference,
            ]
        };
        let reasons = copy.reasons_to_review();
        let reasons: Vec<&str> = reasons.iter().map(|reason| reason.get(lang)).collect();
        let whole =
            (!reasons.is_empty()).then(|| row(WHOLE_COPY, copy.out_of, &reasons.join(" / ")));
        whole.into_iter().chain(copy.questions_to_review().map(move |question| {
            let answer = question.result.written.as_ref().map_or("", |written| &written.student);
            row(&question.result.id, question.out_of, answer)
        }))
    })
}
