//! The options that choose a printing of the paper.

use super::input;
use crate::context::Stop;
use exam::paper::Paper;
use exam::text;
use std::path::PathBuf;

const LIMIT_MIB: u64 = 1;

#[derive(clap::Args, Clone, Debug, Default)]
pub(crate) struct PaperArgs {
    /// Use the fresh formulas of variant N rather than those of 2010
    #[arg(long, value_name = "N", conflicts_with = "formulas")]
    pub variant: Option<u32>,
    /// Use your own formulas (`mines-sat formulas` prints a file to start from)
    #[arg(long, value_name = "FILE")]
    pub formulas: Option<PathBuf>,
}

impl PaperArgs {
    /// The paper that the options name: that of 2010 without any.
    pub fn paper(&self) -> Result<Paper, Stop> {
        let Some(path) = &self.formulas else {
            return Ok(self.variant.map_or_else(Paper::default, Paper::variant));
        };
        Paper::from_toml(&input::read_file(path, LIMIT_MIB)?).map_err(|remark| {
            let name = path.display();
            Stop::Input(text!("{name}, {remark}", "{name}, {remark}", remark = remark.text()))
        })
    }
}
