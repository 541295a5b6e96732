//! A sudoku grid: in rows or on one line, typed, boxed, or saved from a spreadsheet.

use super::{bare, content_lines, is_padding, number_cell, on_line, quoted};
use crate::text;
use crate::text::Text;

const DELIMITERS: [char; 3] = ['\t', ';', ','];

struct Row {
    line: usize,
    cells: Vec<usize>,
    /// A spreadsheet may drop empty cells at the end of a row, or add some.
    delimited: bool,
}

/// The rows of a 4×4 or 9×9 grid, with 0 for an empty cell.
pub(crate) fn grid(source: &str) -> Result<Vec<Vec<usize>>, Text> {
    let is_title = |(_, line): &(usize, &str)| {
        let has_cell = line.split(DELIMITERS).any(|field| bare(field).parse::<u8>().is_ok());
        !has_cell && line.chars().filter(|c| c.is_alphabetic() && !"xX".contains(*c)).count() > 2
    };
    let is_rule = |line: &str| line.contains("--") || line.contains("==") || line.contains('─');
    let mut rows = Vec::new();
    for (line, content) in content_lines(source).skip_while(is_title) {
        if matches!(bare(content), "----" | "---------") {
            rows.push(Row { line, cells: Vec::new(), delimited: true });
        } else if !is_rule(content) || content.contains(|c: char| c.is_ascii_digit()) {
            rows.push(row(line, content).map_err(|cause| on_line(line, &cause))?);
        }
    }
    // Hyphens alone, or a spreadsheet's empty row, may or may not be a row of the grid.
    let is_filler = |row: &Row| row.delimited && row.cells.iter().all(|&cell| cell == 0);
    let filled = rows.iter().filter(|row| !is_filler(row)).count();
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    if matches!(filled, 4 | 9) && (rows.len() != 9 || width < 9) {
        rows.retain(|row| !is_filler(row));
    }
    if let [Row { line, cells, .. }] = &rows[..]
        && matches!(cells.len(), 16 | 81)
    {
        let row = |cells: &[usize]| Row { line: *line, cells: cells.to_vec(), delimited: false };
        rows = cells.chunks(cells.len().isqrt()).map(row).collect();
    }
    let side = rows.len();
    if !matches!(side, 4 | 9) {
        let cells: usize = rows.iter().map(|row| row.cells.len()).sum();
        return Err(text!(
            "a grid has 4 or 9 rows, or 16 or 81 cells on one line, with `.` or `0` for an empty \
             cell (rows found: {side}, cells: {cells})",
            "une grille a 4 ou 9 lignes, ou 16 ou 81 cases sur une seule, avec `.` ou `0` pour \
             une case vide (lignes trouvées : {side}, cases : {cells})"
        ));
    }
    rows.into_iter().map(|row| row.fit(side)).collect()
}

fn row(line: usize, content: &str) -> Result<Row, Text> {
    let delimiter = DELIMITERS.into_iter().find(|&delimiter| content.contains(delimiter));
    let fields = delimiter.map(|delimiter| content.split(delimiter).map(number_cell));
    if let Some(fields) = fields.filter(|f| f.clone().all(|field| field.chars().count() <= 1)) {
        let cells = fields.map(|field| cell(field.chars().next().unwrap_or('.')));
        return Ok(Row { line, cells: cells.collect::<Result<_, _>>()?, delimited: true });
    }
    let is_frame = |c: char| is_padding(c) || DELIMITERS.contains(&c) || "|│/[]\"".contains(c);
    let cells = content.chars().filter(|&c| !is_frame(c)).map(cell);
    Ok(Row { line, cells: cells.collect::<Result<_, _>>()?, delimited: false })
}

fn cell(sign: char) -> Result<usize, Text> {
    match sign.to_digit(10) {
        Some(digit) => Ok(digit as usize),
        None if "._-*?·xX".contains(sign) => Ok(0),
        None => {
            let sign = quoted(&sign.to_string());
            Err(text!(
                "{sign} is neither a digit nor an empty cell (`.` or `0`)",
                "{sign} n'est ni un chiffre ni une case vide (`.` ou `0`)"
            ))
        }
    }
}

impl Row {
    fn fit(mut self, side: usize) -> Result<Vec<usize>, Text> {
        if self.delimited && self.cells.iter().skip(side).all(|&cell| cell == 0) {
            self.cells.resize(side, 0);
        }
        let found = self.cells.len();
        let cause = match self.cells.iter().find(|&&value| value > side) {
            _ if found != side => text!(
                "a row of this grid has {side} cells, not {found}",
                "une ligne de cette grille a {side} cases, et non {found}"
            ),
            Some(value) => text!(
                "{value} is too large for a {side}×{side} grid",
                "{value} est trop grand pour une grille {side}×{side}"
            ),
            None => return Ok(self.cells),
        };
        Err(on_line(self.line, &cause))
    }
}
