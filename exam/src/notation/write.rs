//! Writes a formula in each notation. What is written reads back as the same clauses.

use crate::Cnf;
use crate::encoding::variable;
use std::fmt;

/// A way to write a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `p cnf 2 1`, then `1 -2 0`. The user's own names stand in comments.
    Dimacs,
    /// The paper's encoding: `[|[|1; 2|]; [|2; 1; -2|]|]`.
    Ocaml,
    /// `(x ∨ ¬y) ∧ z`.
    Unicode,
    /// `(x | ~y) & z`.
    Ascii,
    /// `(x \lor \overline{y}) \land z`.
    Latex,
}

impl Cnf {
    /// The formula in a notation, without a final line end.
    pub fn write(&self, notation: Notation) -> String {
        match notation {
            Notation::Dimacs => self.dimacs(),
            Notation::Ocaml => self.rows("[|", "; ", "|]"),
            Notation::Unicode => {
                self.infix([" ∧ ", " ∨ ", "⊤", "⊥"], |l| self.show_literal(l))
            }
            Notation::Ascii => self.infix([" & ", " | ", "true", "false"], |l| self.signed("~", l)),
            Notation::Latex => {
                self.infix([" \\land ", " \\lor ", "\\top", "\\bot"], |l| self.latex_literal(l))
            }
        }
    }

    pub(crate) fn show_literal(&self, literal: i32) -> String {
        self.signed("¬", literal)
    }

    pub(crate) fn show_clause(&self, clause: &[i32]) -> String {
        disjunction(clause, " ∨ ", "⊥", |literal| self.show_literal(literal))
    }

    /// The paper's encoding, in the array syntax of a language.
    ///
    /// It has no empty clause: each stands as `x ∧ ¬x`, which also leaves one clause unsatisfied.
    pub(crate) fn rows(&self, open: &str, separator: &str, close: &str) -> String {
        let empty = self.clauses().iter().filter(|clause| clause.is_empty()).count();
        let mut rows = self.encoded().into_rows();
        rows.extend((0..empty).flat_map(|_| [vec![1, 1], vec![1, -1]]));
        rows[0] = vec![rows.len() as i32 - 1, self.variables().max(empty.min(1)) as i32];
        let array = |cells: Vec<String>| format!("{open}{}{close}", cells.join(separator));
        array(rows.iter().map(|row| array(row.iter().map(i32::to_string).collect())).collect())
    }

    fn signed(&self, not: &str, literal: i32) -> String {
        format!("{}{}", if literal < 0 { not } else { "" }, self.name(variable(literal)))
    }

    fn latex_literal(&self, literal: i32) -> String {
        let name = self.name(variable(literal));
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let name = match (stem.chars().count(), &name[stem.len()..]) {
            (1, "") if stem != "_" => name.to_string(),
            (1, index) if stem != "_" => format!("{stem}_{{{index}}}"),
            _ => format!("\\mathit{{{}}}", name.replace('_', "\\_")),
        };
        if literal < 0 { format!("\\overline{{{name}}}") } else { name }
    }

    fn infix(&self, [and, or, top, bottom]: [&str; 4], show: impl Fn(i32) -> String) -> String {
        if self.clauses().is_empty() {
            return top.to_owned();
        }
        let clauses = self.clauses().iter().map(|clause| {
            let text = disjunction(clause, or, bottom, &show);
            if clause.len() > 1 && self.clauses().len() > 1 { format!("({text})") } else { text }
        });
        clauses.collect::<Vec<_>>().join(and)
    }

    fn dimacs(&self) -> String {
        let named = 1..=if self.has_names() { self.variables() } else { 0 };
        let mut text: String = named.map(|a| format!("c {a} = {}\n", self.name(a))).collect();
        text += &format!("p cnf {} {}", self.variables(), self.clauses().len());
        for clause in self.clauses() {
            text.push('\n');
            text.extend(clause.iter().map(|literal| format!("{literal} ")));
            text.push('0');
        }
        text
    }
}

fn disjunction(clause: &[i32], or: &str, bottom: &str, show: impl Fn(i32) -> String) -> String {
    if clause.is_empty() {
        return bottom.to_owned();
    }
    clause.iter().map(|&literal| show(literal)).collect::<Vec<_>>().join(or)
}

impl fmt::Display for Cnf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.write(Notation::Unicode))
    }
}
