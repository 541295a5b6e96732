//! The arguments of the program. Each group of commands has a folder, and each command a file.

mod class;
mod logic;
mod reference;
mod setup;

use crate::context::{Context, Outcome};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand};
use exam::text::Lang;

/// Reference answers and a grader for the Mines-Ponts 2010 paper on SAT
#[derive(Parser)]
#[command(name = "mines-sat", version)]
pub struct Cli {
    /// Language of the messages [default: that of the locale]
    #[arg(long, global = true, value_parser = lang_parser())]
    pub lang: Option<Lang>,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Class(class::Command),
    #[command(flatten)]
    Reference(reference::Command),
    #[command(flatten)]
    Logic(logic::Command),
    #[command(flatten)]
    Setup(setup::Command),
}

impl Command {
    pub fn run(self, context: &Context) -> Outcome {
        match self {
            Command::Class(command) => command.run(context),
            Command::Reference(command) => command.run(context),
            Command::Logic(command) => command.run(context),
            Command::Setup(command) => command.run(context),
        }
    }
}

fn lang_parser() -> impl TypedValueParser<Value = Lang> {
    PossibleValuesParser::new(["fr", "en"])
        .map(|code| if code == "fr" { Lang::Fr } else { Lang::En })
}
