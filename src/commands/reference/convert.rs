//! `convert`: the same formula in another notation.

use super::formula_args::FormulaArgs;
use crate::context::{Context, Outcome, Stop};
use exam::notation::Notation;
use exam::{Cnf, text};
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    formula: FormulaArgs,
    #[command(flatten)]
    target: Target,
}

#[derive(clap::Args)]
pub struct Target {
    /// The notation to write
    #[arg(long, value_enum, value_name = "NOTATION", default_value = "dimacs")]
    to: Choice,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Choice {
    /// p cnf 3 2, then a clause on each line
    Dimacs,
    /// The paper's arrays: [|[|2; 3|]; [|2; 1; -2|]; [|1; 3|]|]
    Ocaml,
    /// (x ∨ ¬y) ∧ z
    #[value(alias = "unicode")]
    Infix,
    /// (x | ~y) & z
    Ascii,
    /// (x \lor \overline{y}) \land z
    Latex,
}

impl Target {
    pub fn print(&self, formula: &Cnf, context: &Context) -> Result<(), Stop> {
        let notation = match self.to {
            Choice::Dimacs => Notation::Dimacs,
            Choice::Ocaml => Notation::Ocaml,
            Choice::Infix => Notation::Unicode,
            Choice::Ascii => Notation::Ascii,
            Choice::Latex => Notation::Latex,
        };
        if self.to == Choice::Ocaml && formula.clauses().iter().any(Vec::is_empty) {
            context.warn(&text!(
                "the paper's encoding has no empty clause: the clauses 1 and -1 stand for it",
                "le codage du sujet n'a pas de clause vide : les clauses 1 et -1 la remplacent"
            ));
        }
        context.print(&(formula.write(notation) + "\n"))
    }
}

pub fn run(args: &Args, context: &Context) -> Outcome {
    args.target.print(&args.formula.read(context)?.formula, context)?;
    Ok(ExitCode::SUCCESS)
}
