//! `logic`: the methods of the logic course.

mod check;
mod decide;
mod input;
mod output;
mod prove;
mod sudoku;
mod syntax;
mod transform;

use crate::context::{Context, Outcome};
use output::Output;

#[derive(clap::Subcommand)]
pub enum Command {
    /// The logic course: normal forms, Tseitin, resolution, sequents, Quine, sudoku
    #[command(after_help = input::SYNTAX)]
    Logic(Args),
}

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    method: Method,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Subcommand)]
enum Method {
    #[command(flatten)]
    Syntax(syntax::Command),
    #[command(flatten)]
    Decide(decide::Command),
    #[command(flatten)]
    Transform(transform::Command),
    #[command(flatten)]
    Prove(prove::Command),
    /// Solve a 4×4 or 9×9 sudoku by the course's encoding, and tell whether the solution is unique
    Sudoku(sudoku::Args),
    /// Check a student's formula or resolution proof; the exit code is 1 when it is not right
    Check(check::Args),
}

impl Command {
    pub fn run(self, context: &Context) -> Outcome {
        let Command::Logic(Args { method, output }) = self;
        let trace = output.trace();
        let answer = match method {
            Method::Syntax(command) => command.answer(context, trace),
            Method::Decide(command) => command.answer(context, trace || output.draws()),
            Method::Transform(command) => command.answer(context, trace),
            Method::Prove(command) => command.answer(context, trace, output.draws()),
            Method::Sudoku(args) => args.answer(trace),
            Method::Check(args) => args.answer(context, trace),
        };
        output.print(&answer?, context)
    }
}
