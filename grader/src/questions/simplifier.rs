//! Question 18: giving a value to a variable.

use super::contract::{Call, Check, in_result};
use super::mistakes::Mistake;
use super::{Cost, Question, TOTAL_LENGTH};
use crate::cases::clauses::notation;
use crate::cases::generate::{self, Draft};
use crate::cases::{Arguments, Type, Value};
use exam::random::Random;
use exam::text;
use exam::text::Text;

pub(super) static QUESTION: Question = Question {
    number: 18,
    name: "simplifier",
    parameters: &[("f", Type::Rows), ("a", Type::Int), ("v", Type::Bool)],
    result: Type::Int,
    fixed_cases,
    random_case,
    accepts: |a| (1..=a.formula().variables as i64).contains(&a.number()),
    contract,
    may_enumerate: false,
    cost: Cost { required: None, measure: TOTAL_LENGTH, sizes: &[16, 64, 256], probes },
    mistakes: MISTAKES,
};

fn arguments(formula: Value, variable: usize, value: bool) -> Arguments {
    Arguments(vec![formula, Value::Int(variable as i64), Value::Bool(value)])
}

fn fixed_cases(random: &mut Random) -> Vec<Arguments> {
    let mut cases = Vec::new();
    for draft in generate::fixed_formulas() {
        for variable in 1..=draft.variables {
            cases.extend(
                [false, true].map(|value| arguments(draft.encode(random), variable, value)),
            );
        }
    }
    cases
}

fn random_case(random: &mut Random) -> Arguments {
    let variables = generate::mostly_small(4, 14, random);
    let draft = generate::formula(variables, generate::mostly_small(6, 25, random), random);
    arguments(draft.encode(random), random.between(1, variables), random.coin())
}

fn probes(size: usize, _: &mut Random) -> Vec<Arguments> {
    let pattern = [vec![1, 2], vec![2, -1]].into_iter().cycle();
    let draft = Draft { variables: 2, clauses: pattern.take(size / 2).collect() };
    vec![arguments(draft.tight(), 1, true)]
}

fn true_literal(arguments: &Arguments) -> i64 {
    if arguments.flag() { arguments.number() } else { -arguments.number() }
}

fn without(clause: &[i64], gone: i64) -> Vec<i64> {
    clause.iter().copied().filter(|&literal| literal != gone).collect()
}

/// What making a literal true does to a formula.
struct Effect {
    satisfied: i64,
    emptied: usize,
    kept: Vec<Vec<i64>>,
}

fn effect(arguments: &Arguments, literal: i64) -> Effect {
    let mut effect = Effect { satisfied: 0, emptied: 0, kept: Vec::new() };
    for clause in arguments.formula().clauses {
        match clause {
            _ if clause.contains(&literal) => effect.satisfied += 1,
            [only] if *only == -literal => effect.emptied += 1,
            _ => effect.kept.push(without(clause, -literal)),
        }
    }
    effect
}

fn required(call: &Call) -> Effect {
    effect(call.before, true_literal(call.before))
}

fn contract(call: &Call) -> Check {
    let Effect { satisfied, kept, .. } = required(call);
    if *call.result != Value::Int(satisfied) {
        let literal = notation(&[[true_literal(call.before)]]);
        return in_result(
            Text::same(satisfied.to_string()),
            text!(
                "The number of clauses that hold {literal} is {satisfied}.",
                "Le nombre de clauses qui contiennent {literal} est {satisfied}."
            ),
        );
    }
    call.leaves(&kept)
}

fn does(call: &Call, count: i64, kept: &[Vec<i64>]) -> bool {
    *call.result == Value::Int(count) && call.leaves(kept).is_ok()
}

/// Whether the call went up the rows and moved on after a removal, of a satisfied clause or of an
/// emptied one, although another clause had just taken that row.
fn skips(call: &Call, after_satisfied: bool, after_emptied: bool, shifts: bool) -> bool {
    let literal = true_literal(call.before);
    let mut clauses: Vec<Vec<i64>> =
        call.before.formula().clauses.iter().map(|c| c.to_vec()).collect();
    let (mut row, mut count) = (0, 0);
    while let Some(clause) = clauses.get_mut(row) {
        let satisfied = clause.contains(&literal);
        *clause = without(clause, -literal);
        let removed = satisfied || clause.is_empty();
        if removed {
            drop(if shifts { clauses.remove(row) } else { clauses.swap_remove(row) });
        }
        count += i64::from(satisfied);
        row += usize::from(!removed || if satisfied { after_satisfied } else { after_emptied });
    }
    does(call, count, &clauses)
}

const MISTAKES: &[Mistake] = &[
    Mistake {
        id: "counts_emptied",
        en: "An emptied clause is counted. It is removed, but it is not satisfied.",
        fr: "Une clause vidée est comptée. Elle est supprimée, mais elle n'est pas satisfaite.",
        fits: |e| {
            e.every_call(|call| {
                let effect = required(call);
                does(call, effect.satisfied + effect.emptied as i64, &effect.kept)
            })
        },
    },
    Mistake {
        id: "keeps_emptied",
        en: "An emptied clause is kept in the formula. A clause that loses its last literal must be removed.",
        fr: "Une clause vidée reste dans la formule. Une clause qui perd son dernier littéral doit être supprimée.",
        fits: |e| {
            e.every_call(|call| {
                let Effect { satisfied, emptied, kept } = required(call);
                does(call, satisfied, &[kept, vec![vec![]; emptied]].concat())
            })
        },
    },
    Mistake {
        id: "skips_swapped_clause",
        en: "The clause swapped into the place of a removed one is skipped. After a removal, look at the same row again, or go through the rows downwards.",
        fr: "La clause qui prend la place d'une clause supprimée est sautée. Après une suppression, il faut réexaminer la même ligne, ou parcourir les lignes en descendant.",
        fits: |e| {
            [(true, true), (true, false), (false, true)].into_iter().any(|(satisfied, emptied)| {
                let with = |shifts| e.every_call(|call| skips(call, satisfied, emptied, shifts));
                with(false) || with(true)
            })
        },
    },
    Mistake {
        id: "stale_bound",
        en: "The rows are gone through as if none moved: a for loop keeps its first bound, and skips the clause swapped into the place of a removed one. Use a while loop, or go downwards.",
        fr: "Les lignes sont parcourues comme si aucune ne bougeait : une boucle for garde sa borne initiale, et saute la clause qui prend la place d'une clause supprimée. Il faut une boucle while, ou un parcours descendant.",
        fits: |e| e.every_call(follows_stale_bound),
    },
    Mistake {
        id: "keeps_false_literal",
        en: "The false literal stays in the clauses that hold it.",
        fr: "Le littéral faux reste dans les clauses qui le contiennent.",
        fits: |e| {
            e.every_call(|call| {
                let mut kept = call.before.formula().clauses;
                kept.retain(|clause| !clause.contains(&true_literal(call.before)));
                call.leaves(&kept).is_ok()
            })
        },
    },
    Mistake {
        id: "ignores_value",
        en: "The value v is ignored: the variable is always made true. When v is false, the true literal is -a.",
        fr: "La valeur v est ignorée : la variable est toujours rendue vraie. Quand v est faux, le littéral vrai est -a.",
        fits: |e| {
            e.every_call(|call| {
                let effect = effect(call.before, call.before.number());
                does(call, effect.satisfied, &effect.kept)
            })
        },
    },
];

/// Whether the call agrees with a loop over the initial rows, in which a removal makes the last
/// live row appear twice. Only the two counts are compared.
fn follows_stale_bound(call: &Call) -> bool {
    let literal = true_literal(call.before);
    let mut clauses: Vec<Vec<i64>> =
        call.before.formula().clauses.iter().map(|c| c.to_vec()).collect();
    let mut rows: Vec<usize> = (0..clauses.len()).collect();
    let (mut live, mut count) = (rows.len(), 0);
    for row in 0..rows.len() {
        let clause = &mut clauses[rows[row]];
        let (satisfied, shortened) = (clause.contains(&literal), clause.contains(&-literal));
        *clause = without(clause, -literal);
        count += i64::from(satisfied);
        if satisfied || (shortened && clause.is_empty()) {
            live -= 1;
            rows[row] = rows[live];
        }
    }
    *call.result == Value::Int(count)
        && call.after.rows().first().and_then(|header| header.first()) == Some(&(live as i64))
}
