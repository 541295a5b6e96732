//! Commands about the installation itself.

mod doctor;
mod manuals;

use crate::context::{Context, Outcome};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Report the toolchains and the confinement found on this machine
    Doctor(doctor::Args),
    /// Print a completion script for a shell
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

impl Command {
    pub fn run(self, context: &Context) -> Outcome {
        match self {
            Command::Doctor(args) => doctor::run(&args, context),
            Command::Completions { shell } => manuals::completions(shell, context),
            Command::Man => manuals::man_page(context),
        }
    }
}
