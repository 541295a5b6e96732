use super::options::{GradingArgs, ReportingArgs};
use super::table;
use crate::context::{Context, Outcome, Stop};
use exam::text;
use grader::class::{self, Grading, Shard};
use indicatif::{ProgressBar, ProgressStyle};
use std::path::PathBuf;
use std::process::ExitCode;

/// As much as a main thread has: the engine walks the syntax trees of copies.
const STACK_BYTES: usize = 8 << 20;

#[derive(clap::Args)]
pub struct Args {
    /// A file is one copy. In a folder or a zip, each file or subfolder is one copy
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    reporting: ReportingArgs,
    /// How many copies to grade at once [default: one per core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=512))]
    jobs: Option<u16>,
    /// Grade only part K of the class split in N; `report` merges the parts
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    /// Grade any kind of file through EXE, which speaks the line protocol
    #[arg(long, value_name = "EXE")]
    command: Option<PathBuf>,
    #[command(flatten)]
    grading: GradingArgs,
}

pub fn run(args: Args, context: &Context) -> Outcome {
    let grading = Grading { shard: args.shard, ..args.grading.grading(args.command)? };
    let json = args.reporting.json;
    let reporting = args.reporting.reporting(context.lang)?;
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(args.jobs.map_or(0, usize::from))
        .stack_size(STACK_BYTES)
        .build();
    let pool = pool.map_err(|error| {
        Stop::Fault(text!(
            "cannot start the jobs: {error}",
            "impossible de lancer les tâches : {error}"
        ))
    })?;

    // The bar draws itself only if standard error is a terminal.
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} copies · {eta}");
    let bar =
        ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let progress = |done: usize, total: usize| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    };
    let sheet = pool.install(|| class::grade(&args.paths, grading, &reporting, &progress));
    bar.finish_and_clear();
    let sheet = sheet?;

    table::show(&sheet, json, reporting.out.as_deref(), context)?;
    match sheet.copies.first().and_then(|copy| copy.error.as_ref()) {
        Some(_) if sheet.copies.iter().all(|copy| copy.error.is_some()) => {
            Err(Stop::Fault(text!("no copy could be graded", "aucune copie n'a pu être corrigée")))
        }
        _ => Ok(ExitCode::SUCCESS),
    }
}
