//! The paper as data: the formulas from which every answer is computed.
//!
//! ```
//! use exam::paper::Paper;
//!
//! assert_eq!(Paper::default().formula("F3").unwrap().to_string(),
//!            "(x ∨ ¬y ∨ z ∨ t) ∧ (¬x ∨ ¬z) ∧ (x ∨ ¬t ∨ y)");
//! assert_ne!(Paper::variant(1).formula("F1"), Paper::variant(2).formula("F1"));
//! ```

mod file;
mod hats;
mod variant;

use crate::cnf::valuations;
use crate::encoding::literal;
use crate::text::Text;
use crate::{Cnf, text};
use serde::Serialize;

/// The names of the paper's formulas.
pub const FORMULA_NAMES: [&str; 7] = ["Q2", "F1", "F2", "F3", "F4", "Q21a", "Q21b"];

/// One printing of the paper: that of 2010 (the default), a drawn variant, or a teacher's own.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Paper {
    pub(crate) origin: Origin,
    /// The sentences a) to d) of questions 1 and 2, over x, y and z.
    pub(crate) sentences: [Sentence; 4],
    /// The formula of questions 3 and 13.
    pub(crate) f1: Cnf,
    /// The 1-occ formula of question 24.
    pub(crate) f4: Cnf,
    /// Parts a) and b) of question 21.
    pub(crate) reductions: [ToReduce; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Origin {
    Original,
    Variant(u32),
    Custom,
}

/// A statement about the three hats, and its meaning.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct Sentence {
    pub words: Text,
    pub formula: Cnf,
}

/// A 1-occ formula, and a variable that occurs in it with both signs.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct ToReduce {
    pub formula: Cnf,
    pub by: usize,
}

fn formula(variables: usize, clauses: &[&[i32]]) -> Cnf {
    Cnf::numbered(variables, clauses.iter().map(|clause| clause.to_vec()).collect())
}

impl Default for Paper {
    /// The paper of 2010. The signs of F1, F4 and question 21 are reconstructed.
    fn default() -> Self {
        let f1: [&[i32]; 7] = [
            &[1, 2, 3],
            &[-1, 3, -4],
            &[1, -2, 3],
            &[1, 2, -4],
            &[-1, -3, -4],
            &[-1, 4],
            &[1, -2, -3],
        ];
        Paper {
            origin: Origin::Original,
            sentences: [
                hats::someone(true),
                hats::someone(false),
                hats::then_both(1, false),
                hats::then_either(2, true),
            ],
            f1: formula(4, &f1),
            f4: formula(6, &[&[1, 2, 3], &[-1, -3, 4], &[-2, -6], &[5, 6], &[-4, -5]]),
            reductions: [
                ToReduce { formula: formula(4, &[&[1, 2, 3], &[-1, -3, 4], &[-2, -4]]), by: 1 },
                ToReduce { formula: formula(5, &[&[-1, -3, 4], &[-4, -5], &[3, 5]]), by: 4 },
            ],
        }
    }
}

impl Paper {
    /// Which printing this is, for a heading.
    pub fn title(&self) -> Text {
        match self.origin {
            Origin::Original => text!("Mines-Ponts 2010, SAT", "Mines-Ponts 2010, SAT"),
            Origin::Variant(number) => text!(
                "Mines-Ponts 2010, SAT, variant {number}",
                "Mines-Ponts 2010, SAT, variante {number}"
            ),
            Origin::Custom => text!(
                "Mines-Ponts 2010, SAT, with other formulas",
                "Mines-Ponts 2010, SAT, avec d'autres formules"
            ),
        }
    }

    /// The formula with one of the [`FORMULA_NAMES`], in either case.
    pub fn formula(&self, name: &str) -> Option<Cnf> {
        Some(match name.to_ascii_lowercase().as_str() {
            "q2" => self.hats(),
            "f1" => self.f1.clone(),
            "f2" => every_clause(),
            "f3" => formula(4, &[&[1, -2, 3, 4], &[-1, -3], &[1, -4, 2]]),
            "f4" => self.f4.clone(),
            "q21a" => self.reductions[0].formula.clone(),
            "q21b" => self.reductions[1].formula.clone(),
            _ => return None,
        })
    }

    /// The conjunction of the four sentences.
    pub(crate) fn hats(&self) -> Cnf {
        let clauses = self.sentences.iter().flat_map(|sentence| sentence.formula.clauses());
        Cnf::numbered(3, clauses.cloned().collect())
    }
}

/// F2: the eight clauses over x, y and z.
pub(crate) fn every_clause() -> Cnf {
    let clause = |signs: Vec<bool>| (1..=3).map(|a| literal(a, !signs[a])).collect();
    Cnf::numbered(3, valuations(3).map(clause).collect())
}
