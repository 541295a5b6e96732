//! `handout`: the starter file for students.

use super::output::OutputArgs;
use super::paper_args::PaperArgs;
use crate::context::{Context, Outcome, printable};
use exam::handout::{Language, handout};

#[derive(clap::Args)]
pub struct Args {
    /// The programming language [default: that of the --out file's extension, or else ocaml]
    #[arg(long, value_enum)]
    language: Option<Choice>,
    #[command(flatten)]
    paper: PaperArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Choice {
    Ocaml,
    Rust,
    Python,
}

pub fn run(args: &Args, context: &Context) -> Outcome {
    let extension = args.output.out.as_ref().and_then(|path| path.extension()?.to_str());
    let language = match (args.language, extension) {
        (Some(Choice::Rust), _) | (None, Some("rs")) => Language::Rust,
        (Some(Choice::Python), _) | (None, Some("py")) => Language::Python,
        _ => Language::Ocaml,
    };
    args.output.write(context, &printable(&handout(&args.paper.paper()?, language, context.lang)))
}
