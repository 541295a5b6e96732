//! What the judge needs of a language. Nothing outside a language's folder knows that language.

mod command;
mod definitions;
mod literals;
mod names;
mod ocaml;
mod protocol;
mod python;
mod rust;
mod unreadable;

use crate::cases::{Arguments, Case, Value};
use crate::questions::Question;
use crate::result::{Deviation, Diagnostic, Verdict};
use crate::{Fault, Settings, SourceLanguage};
use exam::text;
use exam::text::Text;
use unreadable::Unreadable;

/// Finds a language's toolchain and builds what all its copies share.
pub(crate) fn prepare(
    language: SourceLanguage,
    settings: &Settings,
) -> Result<Box<dyn Language>, Fault> {
    match language {
        SourceLanguage::Ocaml => Ok(Box::new(ocaml::Ocaml::prepare(settings)?)),
        SourceLanguage::Python => Ok(Box::new(python::Python::prepare(settings)?)),
        SourceLanguage::Rust => Ok(Box::new(rust::Rust::prepare(settings)?)),
        SourceLanguage::Command => Ok(Box::new(command::Command::prepare(settings)?)),
    }
}

/// The major and minor numbers in a toolchain's version.
fn release(version: &str) -> Option<(u32, u32)> {
    let mut numbers = version.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok());
    numbers.next().zip(numbers.next())
}

pub(crate) trait Language: Send + Sync {
    /// The toolchain's name and version.
    fn version(&self) -> String;

    /// Reads and compiles a copy. Whatever is wrong with the copy is in its answers, not a fault.
    fn load<'a>(&'a self, source: &str) -> Result<Box<dyn Candidate + 'a>, Fault>;
}

/// A loaded copy. It sees arguments, and never what is expected of them.
pub(crate) trait Candidate {
    /// Remarks on the copy as a whole.
    fn notes(&self) -> Vec<Text>;

    fn answer(&self, question: &'static Question) -> Answer;

    /// Forgets what earlier calls left in global state, and from now on has the reference serve
    /// wherever another function calls one of `stand_ins`.
    fn restart(&mut self, stand_ins: &[&'static Question]) -> Result<(), Fault>;

    /// Calls an answer on the cases in order. The replies may stop early, after one that
    /// [is final](End::is_final).
    fn call(&mut self, question: &'static Question, cases: &[Case]) -> Result<Vec<Reply>, Fault>;

    /// A value as this copy's answer to `question` would write it.
    fn show(&self, question: &'static Question, value: &Value) -> String;

    /// An expression to paste that makes the calls in turn, and gives the result of the last,
    /// together with the argument at index `watched` as that call leaves it.
    fn expression(
        &self,
        question: &'static Question,
        calls: &[&Arguments],
        watched: Option<usize>,
    ) -> String;
}

/// What is known of an answer before it runs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answer {
    /// Set when it cannot be run.
    pub rejection: Option<Verdict>,
    pub diagnostic: Option<Diagnostic>,
    pub line: Option<usize>,
    /// The judge words the note for each, except for [`Deviation::Name`].
    pub deviations: Vec<Deviation>,
    pub notes: Vec<Text>,
    /// The copy's own answers that it calls, directly or not.
    pub helpers: Vec<&'static Question>,
    /// Those of `helpers` that it calls in an earlier version than the one that is graded.
    pub superseded: Vec<&'static Question>,
    /// The helpers that the reference always stands in for, as the copy has none that can serve.
    pub supplied: Vec<&'static Question>,
    /// Its text and that of its auxiliary functions, as evidence for a diagnosis.
    pub code: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Reply {
    /// None where the language cannot count steps: costs are then left unchecked.
    pub steps: Option<u64>,
    pub end: End,
}

/// How a call ended.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum End {
    /// With a result of the question's type, and the arguments as the call left them.
    Returned {
        result: Value,
        arguments: Arguments,
    },
    /// With a result or an argument that is not of its type, shown here.
    Malformed(String),
    Crashed(Crash),
    OutOfSteps,
    /// Stopped by the clock, in work that no step counts.
    Stalled,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Crash {
    /// An uncaught exception or a panic, in the language's words.
    Exception(String),
    StackOverflow,
    Memory,
    Output,
    Exit,
    /// The process ended without a reply.
    Died,
}

impl End {
    /// Whether it is too slow or too violent to be worth repeating on the rest of a batch.
    pub fn is_final(&self) -> bool {
        !matches!(
            self,
            End::Returned { .. } | End::Malformed(_) | End::Crashed(Crash::Exception(_))
        )
    }

    /// What happened, for any end but a return.
    pub fn describe(&self) -> Text {
        match self {
            End::Returned { .. } => text!("a result", "un résultat"),
            End::Malformed(shown) => Text::same(shown),
            End::Crashed(Crash::Exception(name)) => {
                text!("the exception {name}", "l'exception {name}")
            }
            End::Crashed(Crash::StackOverflow) => {
                text!("a stack overflow", "un débordement de pile")
            }
            End::Crashed(Crash::Memory) => {
                text!("the memory limit was reached", "la limite de mémoire est atteinte")
            }
            End::Crashed(Crash::Output) => {
                text!("the output limit was reached", "la limite d'affichage est atteinte")
            }
            End::Crashed(Crash::Exit) => text!("a call to exit", "un appel à exit"),
            End::Crashed(Crash::Died) => {
                text!("the program ended abruptly", "le programme s'est arrêté brutalement")
            }
            End::OutOfSteps => text!(
                "no result within the budget of steps",
                "aucun résultat dans le budget d'étapes"
            ),
            End::Stalled => text!(
                "no result before the clock stopped it",
                "aucun résultat avant l'arrêt par l'horloge"
            ),
        }
    }
}
