//! What `solve`, `maxsat` and `one-occ` share: their options, and the way a result is shown.

use super::formula_args::FormulaArgs;
use super::render::{self, Worded};
use crate::context::{Context, Outcome, printable};
use exam::document::{Block, wrap};
use exam::methods::MAX_TRACED_LENGTH;
use exam::text::Text;
use exam::{Cnf, text};
use serde::Serialize;
use std::borrow::Cow;
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct MethodArgs {
    #[command(flatten)]
    pub formula: FormulaArgs,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
    /// Show each step as a student should write it
    #[arg(long)]
    pub trace: bool,
}

#[derive(Serialize)]
struct Json<'a, T> {
    #[serde(flatten)]
    result: T,
    variables: Vec<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<Worded<'a>>>,
}

impl MethodArgs {
    /// The steps, if they were asked for and the formula is short enough.
    pub fn steps(
        &self,
        context: &Context,
        formula: &Cnf,
        trace: impl FnOnce() -> Vec<Block>,
    ) -> Vec<Block> {
        if !self.trace {
            return Vec::new();
        }
        if formula.length().max(formula.variables()) > MAX_TRACED_LENGTH {
            context.warn(&text!(
                "no steps are shown past {MAX_TRACED_LENGTH} literals or variables",
                "les étapes ne sont pas montrées au-delà de {MAX_TRACED_LENGTH} littéraux ou \
                 variables"
            ));
            return Vec::new();
        }
        trace()
    }

    /// Prints the steps, then `result` as JSON or else its `summary`.
    pub fn show(
        &self,
        context: &Context,
        formula: &Cnf,
        steps: &[Block],
        result: impl Serialize,
        summary: impl FnOnce() -> Vec<Text>,
    ) -> Outcome {
        if self.json {
            let variables = (1..=formula.variables()).map(|a| formula.name(a)).collect();
            let trace = self.trace.then(|| render::worded(steps, context.lang));
            context.print_json(&Json { result, variables, trace })?;
            return Ok(ExitCode::SUCCESS);
        }
        let mut output = render::terminal(steps, context.lang);
        if !steps.is_empty() {
            output.push('\n');
        }
        for line in
            summary().iter().map(|line| line.get(context.lang)).filter(|line| !line.is_empty())
        {
            output += &(printable(&wrap(line, render::WIDTH)) + "\n");
        }
        context.print(&output)?;
        Ok(ExitCode::SUCCESS)
    }
}
