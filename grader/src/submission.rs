use serde::{Deserialize, Serialize};

/// What a copy is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SourceLanguage {
    /// OCaml or Caml Light.
    Ocaml,
    /// Rust.
    Rust,
    /// Python.
    Python,
    /// Anything that an external command answers for, through the line protocol.
    Command,
}

/// One student's work, decoded and ready to grade.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Submission {
    /// The name under which the copy is reported.
    pub name: String,
    /// What `source` is written in.
    pub language: SourceLanguage,
    /// The code, with `\n` line ends. Results number its lines from 1.
    pub source: String,
    /// Prose handed in beside the code, where written answers may stand.
    pub prose: String,
}
