//! `maxsat`: the paper's heuristic, beside the true optimum.

use super::result::MethodArgs;
use crate::context::{Context, Outcome};
use exam::encoding::signed;
use exam::methods::heuristic;
use exam::methods::optimum::{self, MAX_VARIABLES};
use exam::notation::Reading;
use exam::text;
use exam::text::Text;
use serde::Serialize;

#[derive(Serialize)]
struct Json {
    satisfied: usize,
    clauses: usize,
    valuation: Vec<i32>,
    optimum: Option<usize>,
    optimal_valuation: Option<Vec<i32>>,
}

pub fn run(args: &MethodArgs, context: &Context) -> Outcome {
    let Reading { formula, tautologies, .. } = args.formula.read(context)?;
    let (satisfied, valuation) = heuristic::run(&formula);
    // The counts are those of the formula as it was given, where any valuation satisfies these.
    let (satisfied, clauses) = (satisfied + tautologies, formula.clauses().len() + tautologies);
    let best = optimum::find(&formula, &valuation).map(|(count, best)| (count + tautologies, best));
    let json = Json {
        satisfied,
        clauses,
        valuation: signed(&valuation),
        optimum: best.as_ref().map(|(count, _)| *count),
        optimal_valuation: best.as_ref().map(|(_, best)| signed(best)),
    };
    let steps = args.steps(context, &formula, || heuristic::trace(&formula, "F"));
    args.show(context, &formula, &steps, json, || {
        let mut lines = vec![
            text!(
                "Clauses satisfied by the heuristic: {satisfied} of {clauses}.",
                "Clauses satisfaites par l'heuristique : {satisfied} sur {clauses}."
            ),
            Text::same(formula.show_valuation(&valuation)),
        ];
        lines.extend(match &best {
            Some((count, _)) if *count == satisfied => {
                vec![text!("That is the optimum.", "C'est l'optimum.")]
            }
            Some((count, best)) => vec![
                text!(
                    "The optimum is {count}, reached by:",
                    "L'optimum est {count}, atteint par :"
                ),
                Text::same(formula.show_valuation(best)),
            ],
            None => vec![text!(
                "The optimum is out of reach: the exact method stops at {MAX_VARIABLES} variables.",
                "L'optimum est hors de portée : la méthode exacte s'arrête à {MAX_VARIABLES} \
                 variables."
            )],
        });
        lines
    })
}
