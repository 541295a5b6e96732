//! One run of an answer over its suite.

use super::Suites;
use super::cost::{self, Measured};
use crate::Fault;
use crate::cases::{Arguments, Case};
use crate::languages::{Candidate, Crash, End};
use crate::questions::Question;
use crate::questions::contract::{Breach, Call};
use crate::result::{Growth, Verdict};
use std::sync::OnceLock;

/// Most wrong answers fail among the simplest cases, and need not run the others.
const FIRST_BATCH: usize = 100;

pub(super) struct Examiner<'a> {
    pub candidate: &'a mut dyn Candidate,
    pub suites: &'a Suites,
    pub zero_diff: Option<bool>,
}

/// A call that failed.
#[derive(Clone)]
pub(super) struct Failing {
    pub arguments: Arguments,
    pub end: End,
    /// Set when the call returned.
    pub breach: Option<Breach>,
}

impl Failing {
    /// The argument to look at after the call, when the fault is there.
    pub fn watched(&self) -> Option<usize> {
        self.breach.as_ref()?.argument
    }

    pub fn verdict(&self) -> Verdict {
        match self.end {
            End::Returned { .. } | End::Malformed(_) => Verdict::Wrong,
            End::Crashed(_) => Verdict::Crash,
            End::OutOfSteps | End::Stalled => Verdict::NoEnd,
        }
    }
}

pub(super) struct Attempt {
    pub stand_ins: Vec<&'static Question>,
    pub cases: usize,
    pub failing: Option<Failing>,
    pub growth: Option<Growth>,
    too_costly: bool,
}

impl Attempt {
    pub fn verdict(&self) -> Verdict {
        match &self.failing {
            Some(failing) => failing.verdict(),
            None if self.too_costly => Verdict::TooCostly,
            None => Verdict::Correct,
        }
    }

    pub fn merit(&self) -> u8 {
        u8::from(self.failing.is_none()) + u8::from(self.verdict() == Verdict::Correct)
    }

    /// Whether the answer could not even start, as when a stand-in does not fit its call.
    pub fn is_unusable(&self) -> bool {
        self.cases == 1 && self.failing.as_ref().is_some_and(|f| f.end == End::Crashed(Crash::Died))
    }
}

impl Examiner<'_> {
    /// The failure that `end` is for these arguments, if it is one.
    pub fn assess(&self, question: &Question, before: &Arguments, end: &End) -> Option<Failing> {
        let breach = match end {
            End::Returned { result, arguments } => {
                let call = Call { before, result, after: arguments, zero_diff: self.zero_diff };
                Some((question.contract)(&call).err()?)
            }
            _ => None,
        };
        Some(Failing { arguments: before.clone(), end: end.clone(), breach })
    }

    /// The first of `cases` to fail, with its index.
    pub fn first_failure(
        &mut self,
        question: &'static Question,
        cases: &[Case],
    ) -> Result<Option<(usize, Failing)>, Fault> {
        self.first_new_failure(question, cases, &[])
    }

    /// The same, without judging again an end that the case has already `accepted`.
    fn first_new_failure(
        &mut self,
        question: &'static Question,
        cases: &[Case],
        accepted: &[OnceLock<End>],
    ) -> Result<Option<(usize, Failing)>, Fault> {
        let replies = self.candidate.call(question, cases)?;
        let mut judged = cases.iter().zip(&replies).enumerate();
        let failure = judged.find_map(|(index, (case, reply))| {
            let known = accepted.get(index);
            if known.and_then(OnceLock::get) == Some(&reply.end) {
                return None;
            }
            let failing = self.assess(question, &case.arguments, &reply.end);
            if let (None, Some(known)) = (&failing, known) {
                known.get_or_init(|| reply.end.clone());
            }
            Some((index, failing?))
        });
        assert!(
            failure.is_some() || replies.len() == cases.len(),
            "replies stop only after a failure"
        );
        Ok(failure)
    }

    pub fn attempt(
        &mut self,
        question: &'static Question,
        stand_ins: &[&'static Question],
    ) -> Result<Attempt, Fault> {
        self.candidate.restart(stand_ins)?;
        let mut attempt = Attempt {
            stand_ins: stand_ins.to_vec(),
            cases: 0,
            failing: None,
            growth: None,
            too_costly: false,
        };
        let suite = self.suites.of(question);
        let (simplest, others) = suite.cases.split_at(FIRST_BATCH);
        for batch in [simplest, others] {
            if let Some((index, failing)) =
                self.first_new_failure(question, batch, &suite.accepted[attempt.cases..])?
            {
                return Ok(Attempt {
                    cases: attempt.cases + index + 1,
                    failing: Some(failing),
                    ..attempt
                });
            }
            attempt.cases += batch.len();
        }
        Ok(match cost::measure(self, question)? {
            Measured::Failed { cases, failing } => {
                Attempt { cases: attempt.cases + cases, failing: Some(failing), ..attempt }
            }
            Measured::Growth { cases, growth, too_costly } => Attempt {
                cases: attempt.cases + cases,
                growth: Some(growth),
                too_costly,
                ..attempt
            },
            Measured::Uncounted => attempt,
        })
    }
}
