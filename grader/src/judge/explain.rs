//! Turns a failing call into what a student reads: the smallest example, and the mistake if the
//! evidence names one.

use super::shrink::shrink;
use super::trial::{Examiner, Failing};
use crate::Fault;
use crate::cases::clauses::notation;
use crate::cases::{Arguments, Case, Value};
use crate::languages::{Answer, Crash, End};
use crate::questions::Question;
use crate::questions::mistakes::{COMMON, Evidence, Trial};
use crate::result::{Argument, Cell, CellRole, Failure, Note};
use exam::text;
use exam::text::Text;

/// One case in this many is run again as evidence for a diagnosis.
const SAMPLE_STRIDE: usize = 4;
const LONGEST_SHOWN: usize = 400;

pub(super) struct Explained {
    pub failure: Failure,
    pub notes: Vec<Note>,
}

pub(super) fn explain(
    examiner: &mut Examiner,
    question: &'static Question,
    stand_ins: &[&'static Question],
    found: &Failing,
    code: &str,
) -> Result<Explained, Fault> {
    if found.end == End::Stalled {
        return Ok(Explained {
            failure: failure(examiner, question, None, found),
            notes: Vec::new(),
        });
    }
    let alone = |examiner: &mut Examiner, failing: &Failing| -> Result<Option<Failing>, Fault> {
        examiner.candidate.restart(stand_ins)?;
        let case = question.case(failing.arguments.clone());
        Ok(examiner.first_failure(question, &[case])?.map(|(_, failing)| failing))
    };
    let Some(first) = alone(examiner, found)? else {
        return after_other_calls(examiner, question, stand_ins, found);
    };
    let shrunk = shrink(examiner, question, first.clone())?;
    // Shrinking does not restart the copy, so its result may owe something to earlier calls.
    let is_shrunk = shrunk.arguments != first.arguments;
    let smallest = if is_shrunk { alone(examiner, &shrunk)?.unwrap_or(first) } else { first };
    let notes = diagnose(examiner, question, &smallest, code)?.into_iter().collect();
    Ok(Explained { failure: failure(examiner, question, None, &smallest), notes })
}

/// Explains a call that passes on its own, by finding one earlier call that spoils it.
fn after_other_calls(
    examiner: &mut Examiner,
    question: &'static Question,
    stand_ins: &[&'static Question],
    found: &Failing,
) -> Result<Explained, Fault> {
    const MOST_TRIES: usize = 150;
    let note = Note {
        mistake: Some("global_state".to_owned()),
        text: text!(
            "The function fails only after other calls: it keeps something from one call to the next, such as a global reference that is not reset.",
            "La fonction n'échoue qu'après d'autres appels : elle garde quelque chose d'un appel au suivant, par exemple une référence globale qui n'est pas réinitialisée."
        ),
    };
    let case = question.case(found.arguments.clone());
    for earlier in examiner.suites.of(question).cases.iter().take(MOST_TRIES) {
        examiner.candidate.restart(stand_ins)?;
        if let Some((1, failing)) =
            examiner.first_failure(question, &[earlier.clone(), case.clone()])?
        {
            let failure = failure(examiner, question, Some(&earlier.arguments), &failing);
            return Ok(Explained { failure, notes: vec![note] });
        }
    }
    Ok(Explained { failure: failure(examiner, question, None, found), notes: vec![note] })
}

fn diagnose(
    examiner: &mut Examiner,
    question: &'static Question,
    smallest: &Failing,
    code: &str,
) -> Result<Option<Note>, Fault> {
    let mut trials = vec![Trial {
        arguments: smallest.arguments.clone(),
        end: smallest.end.clone(),
        failed: true,
    }];
    if !smallest.end.is_final() {
        let cases = examiner.suites.of(question).cases.iter();
        let sample: Vec<Case> = cases.step_by(SAMPLE_STRIDE).cloned().collect();
        let replies = examiner.candidate.call(question, &sample)?;
        for (case, reply) in sample.into_iter().zip(replies) {
            let failed = examiner.assess(question, &case.arguments, &reply.end).is_some();
            trials.push(Trial { arguments: case.arguments, end: reply.end, failed });
        }
    }
    // A fault that the sample never meets, such as one on large inputs, fits any story.
    let is_supported = smallest.end.is_final() || trials[1..].iter().any(|trial| trial.failed);
    let evidence = Evidence { trials, code };
    let mut known = question.mistakes.iter().chain(COMMON).filter(|_| is_supported);
    Ok(known.find(|mistake| (mistake.fits)(&evidence)).map(|mistake| mistake.note()))
}

/// The failure of an answer that depends on a definition whose evaluation does not finish.
pub(super) fn failure_to_load(
    examiner: &Examiner,
    question: &'static Question,
    answer: &Answer,
) -> Failure {
    let arguments = examiner.suites.of(question).cases[0].arguments.clone();
    let failing = Failing { arguments, end: End::Crashed(Crash::Died), breach: None };
    Failure {
        got: answer.diagnostic.as_ref().map(|cause| cause.message.clone()).unwrap_or_default(),
        why: text!(
            "The function cannot be called, because a definition that it needs fails first.",
            "La fonction ne peut pas être appelée, car une définition dont elle a besoin échoue avant."
        ),
        ..failure(examiner, question, None, &failing)
    }
}

fn failure(
    examiner: &Examiner,
    question: &'static Question,
    earlier: Option<&Arguments>,
    failing: &Failing,
) -> Failure {
    let Failing { arguments, end, breach } = failing;
    let show = |value: &Value| examiner.candidate.show(question, value);
    let watched = breach.as_ref().and_then(|breach| breach.argument);
    let got = match (end, watched) {
        (End::Returned { result, .. }, None) => Text::same(clipped(show(result))),
        (End::Returned { result, arguments }, Some(index)) => {
            let left = format!(
                "{} = {}",
                question.parameters[index].0,
                clipped(show(&arguments.0[index]))
            );
            let shown = clipped(show(result));
            match result {
                Value::Unit => Text::same(left),
                _ => text!("{shown}, with {left}", "{shown}, avec {left}"),
            }
        }
        _ => end.describe(),
    };
    let (required, why) = match breach {
        Some(breach) => (breach.required.clone(), breach.why.clone()),
        None => unfinished(end, question.case(arguments.clone()).budget),
    };
    let calls: Vec<&Arguments> = earlier.into_iter().chain([arguments]).collect();
    let variables = arguments.formula().variables;
    let draw = |(&(name, _), value): (&(&str, _), &Value)| Argument {
        name: name.to_owned(),
        rows: cells(value, variables, &show),
        is_array: value.is_array(),
    };
    Failure {
        call: examiner.candidate.expression(question, &calls, watched),
        arguments: question.parameters.iter().zip(&arguments.0).map(draw).collect(),
        notation: notation(&arguments.formula().clauses),
        got,
        required,
        why,
    }
}

/// What was required of a call that gave no result to judge, and why it is at fault.
fn unfinished(end: &End, budget: u64) -> (Text, Text) {
    let why = match end {
        End::Malformed(_) => text!(
            "This value is not of the type that the paper asks for.",
            "Cette valeur n'est pas du type que demande l'énoncé."
        ),
        End::OutOfSteps => text!(
            "The call was stopped after {budget} steps, far more than this input needs.",
            "L'appel a été arrêté après {budget} étapes, bien plus qu'il n'en faut pour cette entrée."
        ),
        End::Crashed(Crash::StackOverflow) => text!(
            "The recursion does not reach a base case on this input.",
            "La récursion n'atteint pas de cas de base sur cette entrée."
        ),
        _ => text!(
            "These arguments are valid, so the function must return.",
            "Ces arguments sont valides, donc la fonction doit renvoyer un résultat."
        ),
    };
    (text!("a result", "un résultat"), why)
}

fn clipped(mut shown: String) -> String {
    if let Some((cut, _)) = shown.char_indices().nth(LONGEST_SHOWN) {
        shown.replace_range(cut.., "…");
    }
    shown
}

fn cells(value: &Value, variables: usize, show: &dyn Fn(&Value) -> String) -> Vec<Vec<Cell>> {
    let row = |ints: &[i64], headers: usize, data: usize| -> Vec<Cell> {
        let role = |at: usize| match at {
            _ if at < headers => CellRole::Header,
            _ if at < headers + data => CellRole::Data,
            _ => CellRole::Slack,
        };
        ints.iter()
            .enumerate()
            .map(|(at, int)| Cell { value: int.to_string(), role: role(at) })
            .collect()
    };
    match value {
        Value::Ints(clause) => vec![row(clause, 1, clause[0] as usize)],
        Value::Rows(rows) => {
            let draw = |(at, ints): (usize, &Vec<i64>)| match at {
                0 => row(ints, 2, 0),
                _ if at as i64 <= rows[0][0] => row(ints, 1, ints[0] as usize),
                _ => row(ints, 0, 0),
            };
            rows.iter().enumerate().map(draw).collect()
        }
        Value::Bools(values) => {
            let role =
                |at| if (1..=variables).contains(&at) { CellRole::Data } else { CellRole::Slack };
            let draw = |(at, &value)| Cell { value: show(&Value::Bool(value)), role: role(at) };
            vec![values.iter().enumerate().map(draw).collect()]
        }
        scalar => vec![vec![Cell { value: show(scalar), role: CellRole::Data }]],
    }
}
