//! `sat`, `valid`, `equiv` and `entails`.

use super::input::{self, Formula};
use crate::context::{Context, Stop};
use exam::course::{self, Answer, Method, Proposition};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Tell whether a formula is satisfiable, and give a model
    Sat(Question),
    /// Tell whether a formula is valid, or give a counter-model
    Valid(Question),
    /// Tell whether two formulas are equivalent, or give a counter-model
    Equiv {
        #[command(flatten)]
        first: Question,
        /// The other formula
        #[arg(allow_hyphen_values = true)]
        other: String,
    },
    /// Tell whether a formula, or several between commas, entail a conclusion
    Entails {
        #[command(flatten)]
        premises: Question,
        /// The formula that should follow
        #[arg(allow_hyphen_values = true)]
        conclusion: String,
    },
}

#[derive(clap::Args)]
pub struct Question {
    #[command(flatten)]
    formula: Formula,
    /// How to decide [default: table up to 6 variables, then cdcl]
    #[arg(long, value_enum, value_name = "METHOD")]
    by: Option<By>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum By {
    /// The truth table
    Table,
    /// Quine's algorithm on the set form of the CNF
    Quine,
    /// Resolution on the CNF
    Resolution,
    /// The sequent calculus G
    Sequent,
    /// The clauses of the DNF: linear for the satisfiability of a DNF
    Dnf,
    /// The clauses of the CNF: linear for the validity of a CNF
    Cnf,
    /// Tseitin's transformation and a clause-learning solver, for large formulas
    Cdcl,
}

impl Question {
    fn method(&self) -> Option<Method> {
        self.by.map(|by| match by {
            By::Table => Method::Table,
            By::Quine => Method::Quine,
            By::Resolution => Method::Resolution,
            By::Sequent => Method::Sequent,
            By::Dnf => Method::Dnf,
            By::Cnf => Method::Cnf,
            By::Cdcl => Method::Cdcl,
        })
    }
}

impl Command {
    pub fn answer(self, context: &Context, trace: bool) -> Result<Answer, Stop> {
        let (Command::Sat(question)
        | Command::Valid(question)
        | Command::Equiv { first: question, .. }
        | Command::Entails { premises: question, .. }) = &self;
        let (formula, by) = (question.formula.read(context)?, question.method());
        let second = |argument| input::formula(argument, Proposition::parse, context);
        let answer = match &self {
            Command::Sat(_) => course::satisfiable(&formula, by, trace),
            Command::Valid(_) => course::valid(&formula, by, trace),
            Command::Equiv { other, .. } => {
                course::equivalent(&formula, &second(other)?, by, trace)
            }
            Command::Entails { conclusion, .. } => {
                course::entails(&formula, &second(conclusion)?, by, trace)
            }
        };
        answer.map_err(Stop::Input)
    }
}
