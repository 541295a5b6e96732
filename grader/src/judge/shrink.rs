//! Reduces a failing call until no simpler valid one fails with the same verdict.

use super::trial::{Examiner, Failing};
use crate::Fault;
use crate::cases::Case;
use crate::cases::smaller::{candidates, weight};
use crate::languages::{Crash, End};
use crate::questions::Question;
use std::collections::HashSet;

const BATCH: usize = 24;
/// Bounds on the work, in counts so that the result does not depend on the machine.
const MOST_CALLS: usize = 4_000;
const MOST_SLOW_CALLS: usize = 12;

pub(super) fn shrink(
    examiner: &mut Examiner,
    question: &'static Question,
    mut best: Failing,
) -> Result<Failing, Fault> {
    let mut tried = HashSet::new();
    let mut slow_calls = 0;
    'improved: while !matches!(best.end, End::Stalled | End::Crashed(Crash::Died)) {
        let (current, to_beat) = (best.arguments.clone(), weight(&best.arguments));
        let mut simpler =
            candidates(&current).filter(|a| question.covers(a) && weight(a) < to_beat);
        let mut pending: Vec<Case> = Vec::new();
        while tried.len() < MOST_CALLS && slow_calls < MOST_SLOW_CALLS {
            let fresh = simpler.by_ref().filter(|arguments| !tried.contains(arguments));
            pending.extend(
                fresh.take(BATCH - pending.len()).map(|arguments| question.case(arguments)),
            );
            if pending.is_empty() {
                break;
            }
            let replies = examiner.candidate.call(question, &pending)?;
            slow_calls += replies.iter().filter(|reply| reply.end.is_final()).count();
            for (case, reply) in pending.drain(..replies.len()).zip(replies) {
                let failing = examiner.assess(question, &case.arguments, &reply.end);
                tried.insert(case.arguments);
                if let Some(failing) = failing.filter(|failing| failing.verdict() == best.verdict())
                {
                    best = failing;
                    continue 'improved;
                }
            }
        }
        break;
    }
    Ok(best)
}
