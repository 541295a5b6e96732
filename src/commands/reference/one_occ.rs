//! `one-occ`: a solution of a 1-occ formula, by the reductions of question 20.

use super::result::MethodArgs;
use crate::context::{Context, Outcome, Stop};
use exam::encoding::signed;
use exam::methods::reduction;
use exam::text::Text;
use exam::{calculer_solution, text};
use serde::Serialize;

#[derive(Serialize)]
struct Json {
    valuation: Vec<i32>,
}

pub fn run(args: &MethodArgs, context: &Context) -> Outcome {
    let formula = args.formula.read(context)?.formula;
    reduction::check(&formula).map_err(|cause| {
        Stop::Input(text!(
            "the formula is not 1-occ: {cause}. `mines-sat solve` takes any formula",
            "la formule n'est pas 1-occ : {cause}. `mines-sat solve` accepte toute formule",
            cause = cause
        ))
    })?;
    let solution = calculer_solution(&formula.encoded());
    let steps = args.steps(context, &formula, || reduction::trace(&formula, "F"));
    args.show(context, &formula, &steps, Json { valuation: signed(&solution) }, || {
        vec![
            text!("The formula is 1-occ. A solution:", "La formule est 1-occ. Une solution :"),
            Text::same(formula.show_valuation(&solution)),
        ]
    })
}
