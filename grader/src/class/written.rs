//! The written questions.

use super::intake::Handin;
use crate::SourceLanguage;
use crate::result::QuestionResult;
use exam::paper::Paper;

pub(super) fn mark(_paper: &Paper, _copy: &Handin) -> Vec<QuestionResult> {
    Vec::new()
}

pub(super) fn handouts(_paper: &Paper) -> Vec<(SourceLanguage, String)> {
    Vec::new()
}
