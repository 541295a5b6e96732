//! The `mines-sat` command line.

mod commands;
mod context;

use clap::Parser;
use commands::Cli;
use context::{Context, Stop};
use std::process::ExitCode;

fn main() -> ExitCode {
    let cli = Cli::parse();
    let context = Context::new(cli.lang);
    let outcome = cli.command.run(&context);
    let (code, message) = match outcome {
        Ok(code) => return code,
        Err(Stop::Input(message)) => (2, message),
        Err(Stop::Fault(message)) => (3, message),
    };
    context.report_error(&message);
    ExitCode::from(code)
}
