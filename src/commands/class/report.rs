use super::options::ReportingArgs;
use super::table;
use crate::context::{Context, Outcome};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Args {
    /// A folder written by `grade --out`, which is updated in place; or the folders of all the shards
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    #[command(flatten)]
    reporting: ReportingArgs,
}

pub fn run(mut args: Args, context: &Context) -> Outcome {
    if let [only] = &args.folders[..] {
        args.reporting.out.get_or_insert_with(|| only.clone());
    }
    let json = args.reporting.json;
    let reporting = args.reporting.reporting(context.lang)?;
    let sheet = grader::class::report(&args.folders, &reporting)?;
    table::show(&sheet, json, reporting.out.as_deref(), context)?;
    Ok(ExitCode::SUCCESS)
}
