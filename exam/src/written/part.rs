//! The outcome for one part of a question, and how parts add up.

use super::Verdict;
use crate::document::join;
use crate::text;
use crate::text::Text;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Right,
    Wrong(Text),
    Unsure(Text),
    Absent,
}

impl Part {
    pub fn unreadable() -> Self {
        Part::Unsure(text!(
            "This could not be read with certainty.",
            "Ceci n'a pas pu être lu avec certitude."
        ))
    }

    /// The same outcome, but for a wrong one that is not `certain`.
    pub fn wrong_only_if(self, certain: bool) -> Self {
        match self {
            Part::Wrong(_) if !certain => Part::unreadable(),
            part => part,
        }
    }

    /// The same outcome, with its remark led by the part's letter.
    pub fn lettered(self, letter: char) -> Self {
        let led = |remark: Text| text!("{letter}) {remark}", "{letter}) {remark}", remark = remark);
        match self {
            Part::Wrong(remark) => Part::Wrong(led(remark)),
            Part::Unsure(remark) => Part::Unsure(led(remark)),
            Part::Right | Part::Absent => self,
        }
    }
}

pub(super) fn verdict(parts: &[Part]) -> Verdict {
    if parts.iter().all(|part| *part == Part::Right) {
        Verdict::Correct
    } else if parts.iter().all(|part| *part == Part::Absent) {
        Verdict::Missing
    } else if parts.iter().any(|part| matches!(part, Part::Unsure(_))) {
        Verdict::NeedsReview
    } else {
        Verdict::Wrong
    }
}

pub(super) fn remark(parts: &[Part]) -> Text {
    let remarks = parts.iter().filter_map(|part| match part {
        Part::Wrong(remark) | Part::Unsure(remark) => Some(remark.clone()),
        Part::Right | Part::Absent => None,
    });
    let mut remarks: Vec<Text> = remarks.collect();
    remarks.dedup();
    join(remarks, " ")
}
