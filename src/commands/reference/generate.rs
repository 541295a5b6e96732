//! `generate`: a seeded instance.

use super::convert::Target;
use crate::context::{Context, Outcome, Stop};
use exam::generate::{Kind, Request};
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Args {
    /// The family of formulas
    #[arg(value_enum)]
    kind: Choice,
    /// The number of variables
    #[arg(long, short = 'n', visible_alias = "vars", value_name = "N", default_value_t = 10)]
    variables: usize,
    /// The number of clauses [default: about where random formulas stop being satisfiable]
    #[arg(long, short = 'm', value_name = "M")]
    clauses: Option<usize>,
    /// The length of the clauses; for one-occ, the greatest length
    #[arg(long, short = 'k', value_name = "K", default_value_t = 3)]
    length: usize,
    /// The same seed gives the same formula on any machine
    #[arg(long, value_name = "N", default_value_t = 2010)]
    seed: u64,
    #[command(flatten)]
    target: Target,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Choice {
    /// Random k-SAT, satisfiable or not
    #[value(aliases = ["k-sat", "random"])]
    Ksat,
    /// Satisfied by a hidden valuation
    Planted,
    /// Unsatisfiable by construction
    #[value(alias = "unsatisfiable")]
    Unsat,
    /// A random 1-occ formula
    #[value(alias = "1-occ")]
    OneOcc,
    /// A 1-occ formula that is one long cycle
    Cycle,
    /// Satisfiable, but the paper's heuristic misses the optimum
    Trap,
}

pub fn run(args: &Args, context: &Context) -> Outcome {
    let kind = match args.kind {
        Choice::Ksat => Kind::Uniform,
        Choice::Planted => Kind::Planted,
        Choice::Unsat => Kind::Unsatisfiable,
        Choice::OneOcc => Kind::OneOcc,
        Choice::Cycle => Kind::Cycle,
        Choice::Trap => Kind::Trap,
    };
    let Args { variables, clauses, length, seed, .. } = *args;
    let formula = Request { kind, variables, clauses, length, seed }.draw().map_err(Stop::Input)?;
    args.target.print(&formula, context)?;
    Ok(ExitCode::SUCCESS)
}
