//! What each answer is worth. A rubric turns results into points and never changes a verdict.

mod parse;
mod print;

use super::error::{ClassError, Result};
use super::files::read_small;
use super::points::{Points, Rounding};
use super::questions;
use crate::result::{Deviation, QuestionResult, Verdict};
use exam::decoding::decode;
use std::collections::BTreeMap;
use std::path::Path;

const FORMAT: u32 = 1;

/// The verdicts that a rubric may give a share of the points to.
const CREDITABLE: [Verdict; 6] = [
    Verdict::TooCostly,
    Verdict::Wrong,
    Verdict::Crash,
    Verdict::NoEnd,
    Verdict::TypeMismatch,
    Verdict::DoesNotCompile,
];

const DEVIATIONS: [(&str, Deviation); 4] = [
    ("zero_one", Deviation::ZeroOne),
    ("tuple", Deviation::Tuple),
    ("count_in_cell", Deviation::CountInCell),
    ("name", Deviation::Name),
];

const ROUNDINGS: [(&str, Rounding); 3] =
    [("nearest", Rounding::Nearest), ("up", Rounding::Up), ("down", Rounding::Down)];

/// The questions that count, their points, and how points become a mark.
#[derive(Clone, Debug, PartialEq)]
pub struct Rubric {
    pub(super) out_of: Points,
    pub(super) step: Points,
    pub(super) rounding: Rounding,
    pub(super) zero_diff: Option<bool>,
    /// In the paper's order.
    pub(super) questions: Vec<RubricQuestion>,
    credit: BTreeMap<Verdict, f64>,
    /// Whether a written answer earns the share of its parts that are right.
    written_parts: bool,
    deductions: BTreeMap<Deviation, f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct RubricQuestion {
    pub id: &'static str,
    pub points: Points,
    /// Shares that replace the rubric's for this question.
    credit: BTreeMap<Verdict, f64>,
}

impl Default for Rubric {
    /// The eleven functions, out of 20.
    fn default() -> Self {
        let mut rubric = Rubric::full();
        rubric.questions.retain(|question| questions::function_of(question.id).is_some());
        rubric
    }
}

impl Rubric {
    fn full() -> Self {
        let question = |(id, points)| RubricQuestion {
            id,
            points: Points::new(points),
            credit: BTreeMap::new(),
        };
        let share = |verdict| if verdict == Verdict::TooCostly { 0.5 } else { 0.0 };
        Rubric {
            out_of: Points::new(20.0),
            step: Points::HUNDREDTH,
            rounding: Rounding::Nearest,
            zero_diff: None,
            questions: questions::all().into_iter().map(question).collect(),
            credit: CREDITABLE.map(|verdict| (verdict, share(verdict))).into(),
            written_parts: true,
            deductions: DEVIATIONS.map(|(_, deviation)| (deviation, 0.1)).into(),
        }
    }

    /// Reads a TOML file, or gives the built-in rubric named `default` or `full`.
    pub fn load(name_or_path: &Path) -> Result<Self> {
        match name_or_path.to_str() {
            Some("default") => Ok(Rubric::default()),
            Some("full") => Ok(Rubric::full()),
            _ => Rubric::from_toml(&decode(&read_small(name_or_path)?))
                .map_err(|cause| ClassError::in_file(name_or_path, cause)),
        }
    }

    /// What a mark is out of.
    pub fn out_of(&self) -> Points {
        self.out_of
    }

    /// The headings of the questions that count, such as `Q8`.
    pub fn labels(&self) -> Vec<String> {
        self.questions.iter().map(|question| questions::label(question.id)).collect()
    }

    pub(super) fn question(&self, id: &str) -> Option<&RubricQuestion> {
        self.questions.iter().find(|question| question.id == id)
    }

    pub(super) fn has_written_questions(&self) -> bool {
        self.questions.iter().any(|question| questions::function_of(question.id).is_none())
    }

    pub(super) fn total(&self) -> Points {
        self.questions.iter().map(|question| question.points).sum()
    }

    pub(super) fn mark(&self, points: Points) -> Points {
        points.rescale(self.total(), self.out_of, self.step, self.rounding)
    }

    /// The points that `result` earns, and those that its signature cost it.
    pub(super) fn award(
        &self,
        question: &RubricQuestion,
        result: &QuestionResult,
    ) -> (Points, Points) {
        let verdict = result.verdict;
        let credit = question.credit.get(&verdict).or(self.credit.get(&verdict)).copied();
        let share = match (&result.written, verdict) {
            (_, Verdict::Correct) => 1.0,
            (Some(written), Verdict::Wrong) if self.written_parts => {
                let parts = f64::from(written.right_parts) / f64::from(written.parts.max(1));
                parts.max(credit.unwrap_or(0.0))
            }
            _ => credit.unwrap_or(0.0),
        };
        let applies = self.deductions.iter().filter(|(kind, _)| result.deviations.contains(kind));
        let deducted = applies.map(|(_, share)| share).sum::<f64>().min(share);
        let of_points = |share: f64| Points::new(question.points.value() * share);
        (of_points(share - deducted), of_points(deducted))
    }
}
