//! Question 9: the value of a formula.

use super::contract::{Call, Check, in_result};
use super::mistakes::{self, Mistake, NEGATIVE_INDEX, but_last};
use super::{Cost, Question, TOTAL_LENGTH};
use crate::cases::clauses::{holds, notation, satisfied};
use crate::cases::generate::{self, Draft, encode_valuation};
use crate::cases::{Arguments, Type, Value};
use exam::random::Random;
use exam::text;
use exam::text::Text;

pub(super) static QUESTION: Question = Question {
    number: 9,
    name: "satisfait_formule",
    parameters: &[("f", Type::Rows), ("v", Type::Bools)],
    result: Type::Bool,
    fixed_cases,
    random_case,
    accepts: |_| true,
    contract,
    may_enumerate: false,
    cost: Cost { required: None, measure: TOTAL_LENGTH, sizes: &[16, 64, 256], probes },
    mistakes: MISTAKES,
};

fn arguments(draft: &Draft, values: &[bool], random: &mut Random) -> Arguments {
    Arguments(vec![draft.encode(random), encode_valuation(values, random)])
}

fn fixed_cases(random: &mut Random) -> Vec<Arguments> {
    let mut cases = Vec::new();
    for draft in generate::fixed_formulas() {
        cases.extend(generate::all_values(draft.variables).map(|v| arguments(&draft, &v, random)));
    }
    cases
}

/// Satisfied, or falsified by a single clause, so that no clause can be skipped unnoticed.
fn random_case(random: &mut Random) -> Arguments {
    let values = generate::bools(generate::mostly_small(5, 20, random), random);
    let mut draft = generate::planted(&values, generate::mostly_small(5, 30, random), random);
    let valuation = [&[false], &values[..]].concat();
    let spoilt = random.below(2 * draft.clauses.len());
    if let Some(clause) = draft.clauses.get_mut(spoilt) {
        clause.iter_mut().filter(|l| holds(**l, &valuation)).for_each(|l| *l = -*l);
    }
    arguments(&draft, &values, random)
}

fn probes(size: usize, _: &mut Random) -> Vec<Arguments> {
    vec![Arguments(vec![generate::pairs(size).tight(), Value::Bools(vec![false; size + 1])])]
}

fn contract(call: &Call) -> Check {
    let formula = call.before.formula();
    let falsified = formula.first_falsified(call.before.valuation());
    if *call.result != Value::Bool(falsified.is_none()) {
        let why = match falsified.map(|clause| notation(&[clause])) {
            Some(clause) => {
                text!("The clause {clause} is false.", "La clause {clause} est fausse.")
            }
            None if formula.clauses.is_empty() => {
                text!(
                    "A formula without clauses is satisfied.",
                    "Une formule sans clause est satisfaite."
                )
            }
            None => text!("Every clause has a true literal.", "Chaque clause a un littéral vrai."),
        };
        return in_result(Text::same(falsified.is_none().to_string()), why);
    }
    call.keeps_clauses()?;
    call.keeps_values(formula.variables)
}

fn values(arguments: &Arguments) -> Vec<bool> {
    let clauses = arguments.formula().clauses;
    clauses.iter().map(|clause| satisfied(clause, arguments.valuation())).collect()
}

const MISTAKES: &[Mistake] = &[
    NEGATIVE_INDEX,
    mistakes::skips_last_clause(|e| {
        e.returns(|a| Value::Bool(!but_last(&values(a)).contains(&false)))
    }),
    Mistake {
        id: "formula_as_disjunction",
        en: "The formula is treated as a disjunction. Every clause must be true.",
        fr: "La formule est traitée comme une disjonction. Toutes les clauses doivent être vraies.",
        fits: |e| e.returns(|a| Value::Bool(values(a).contains(&true))),
    },
    Mistake {
        id: "last_clause_only",
        en: "Only the last clause decides: each turn of the loop overwrites the result of the one before.",
        fr: "Seule la dernière clause décide : chaque tour de boucle écrase le résultat du précédent.",
        fits: |e| e.returns(|a| Value::Bool(values(a).last() != Some(&false))),
    },
    Mistake {
        id: "empty_formula",
        en: "The formula without clauses is not handled: the paper counts it as satisfied.",
        fr: "La formule sans clause n'est pas traitée : l'énoncé la considère comme satisfaite.",
        fits: |e| {
            e.smallest().arguments.slack() == 0
                && e.every_failure(|trial| trial.arguments.formula().clauses.is_empty())
        },
    },
];
