//! Question 19: the greedy heuristic. Any legal run is accepted, so the contract searches for one.

use super::contract::{Call, Check, assignment, in_result};
use super::mistakes::Mistake;
use super::{Cost, Question, TOTAL_LENGTH};
use crate::cases::clauses::{Clauses, holds, variable};
use crate::cases::generate::{self, Draft};
use crate::cases::{Arguments, Type, Value};
use crate::languages::End;
use exam::random::Random;
use exam::text;
use exam::text::Text;
use std::collections::HashSet;

pub(super) static QUESTION: Question = Question {
    number: 19,
    name: "heuristique",
    parameters: &[("f", Type::Rows)],
    result: Type::Counted,
    fixed_cases: |random| {
        let drafts = generate::fixed_formulas();
        drafts.iter().map(|draft| Arguments(vec![draft.encode(random)])).collect()
    },
    random_case,
    accepts: |_| true,
    contract,
    may_enumerate: false,
    cost: Cost { required: None, measure: TOTAL_LENGTH, sizes: &[12, 24, 48], probes },
    mistakes: MISTAKES,
};

/// Denser than elsewhere: on a sparse formula nearly any valuation comes from some legal run.
fn random_case(random: &mut Random) -> Arguments {
    let variables = generate::mostly_small(4, 10, random);
    let count = random.between(variables, 2 * variables + 1);
    let mut draft = generate::formula(variables, count, random);
    if random.below(8) == 0 {
        // With the opposite of each clause, every diff starts at zero.
        draft.clauses.truncate(count.div_ceil(2));
        let opposites = draft.clauses.iter().map(|clause| clause.iter().map(|l| -l).collect());
        draft.clauses.extend(opposites.collect::<Vec<_>>());
    }
    Arguments(vec![draft.encode(random)])
}

fn probes(size: usize, _: &mut Random) -> Vec<Arguments> {
    let units =
        generate::alternating(size / 3).into_iter().flat_map(|literal| vec![vec![literal]; 3]);
    vec![Arguments(vec![Draft { variables: size / 3, clauses: units.collect() }.tight()])]
}

/// How a run chooses. The paper's rule is one; the others are known mistakes.
#[derive(Clone, Copy)]
struct Rule {
    score: fn(i64) -> i64,
    recomputes: bool,
    zero_diff: Option<bool>,
}

impl Rule {
    fn paper(call: &Call) -> Self {
        Rule { score: i64::abs, recomputes: true, zero_diff: call.zero_diff }
    }
}

/// A search for an order of choices that ends on a given valuation. The values are fixed, so the
/// current formula depends only on the set of variables chosen, which is held as bits.
struct Search<'a> {
    formula: Clauses<'a>,
    valuation: &'a [bool],
    rule: Rule,
    dead_ends: HashSet<u64>,
}

/// A variable that a step may choose, with its diff.
type Choice = (usize, i64);

impl<'a> Search<'a> {
    fn new(call: &Call<'a>, rule: Rule) -> Self {
        let (formula, valuation) = (call.before.formula(), call.result.bools());
        Search { formula, valuation, rule, dead_ends: HashSet::new() }
    }

    /// The variables of best score once those of `chosen` are gone; none if the formula is empty.
    fn choices(&self, chosen: u64) -> Vec<Choice> {
        let is_chosen = |literal: i64| chosen >> variable(literal) & 1 == 1;
        let (mut diff, mut occurring) = ([0; 64], 0u64);
        for clause in &self.formula.clauses {
            let gone = clause.iter().any(|&l| is_chosen(l) && holds(l, self.valuation));
            for &literal in clause.iter().filter(|&&l| !is_chosen(l)) {
                occurring |= u64::from(!gone) << variable(literal);
                diff[variable(literal)] +=
                    literal.signum() * i64::from(!gone || !self.rule.recomputes);
            }
        }
        let present = (1..=self.formula.variables).filter(|a| occurring >> a & 1 == 1);
        let best = present.clone().map(|a| (self.rule.score)(diff[a])).max();
        present.map(|a| (a, diff[a])).filter(|&(_, d)| Some((self.rule.score)(d)) == best).collect()
    }

    fn agrees(&self, (chosen, diff): Choice) -> bool {
        let required = if diff == 0 { self.rule.zero_diff } else { Some(diff > 0) };
        required.is_none_or(|value| value == self.valuation[chosen])
    }

    fn succeeds(&mut self, chosen: u64) -> bool {
        if self.dead_ends.contains(&chosen) {
            return false;
        }
        let choices = self.choices(chosen);
        let found = choices.is_empty()
            || choices
                .into_iter()
                .any(|choice| self.agrees(choice) && self.succeeds(chosen | 1 << choice.0));
        if !found {
            self.dead_ends.insert(chosen);
        }
        found
    }

    /// Follows the valuation while that is legal, and tells where it stops being so.
    fn explain(&self) -> Text {
        let (mut chosen, mut steps) = (0, Vec::new());
        while let Some((a, _)) =
            self.choices(chosen).into_iter().find(|&choice| self.agrees(choice))
        {
            chosen |= 1 << a;
            steps.push(format!("x{a} = {}", self.valuation[a]));
        }
        let forced = |(a, diff): Choice| format!("x{a} = {} (diff {diff})", !self.valuation[a]);
        let forced: Vec<String> = self.choices(chosen).into_iter().map(forced).collect();
        let forced = Text { en: forced.join(" or "), fr: forced.join(" ou ") };
        match steps.join(", ") {
            done if done.is_empty() => text!(
                "The first step must be {forced}.",
                "La première étape doit être {forced}.",
                forced = forced
            ),
            done => text!(
                "No order of choices gives this valuation. After {done}, for instance, the next step must be {forced}.",
                "Aucun ordre des choix ne donne cette valuation. Après {done}, par exemple, l'étape suivante doit être {forced}.",
                forced = forced
            ),
        }
    }
}

fn follows(call: &Call, rule: Rule) -> bool {
    call.has_room(call.result.bools().len()).is_ok() && Search::new(call, rule).succeeds(0)
}

fn contract(call: &Call) -> Check {
    let valuation = call.result.bools();
    call.has_room(valuation.len())?;
    let mut search = Search::new(call, Rule::paper(call));
    if !search.succeeds(0) {
        let required = text!(
            "a valuation that the heuristic can reach, whichever way ties are broken",
            "une valuation que l'heuristique peut atteindre, quel que soit le départage des ex æquo"
        );
        return in_result(required, search.explain());
    }
    let count = search.formula.count_satisfied(valuation);
    if matches!(call.result, Value::Counted(said, _) if *said == count as i64) {
        return Ok(());
    }
    let values = assignment(valuation, search.formula.variables);
    in_result(
        text!("the count {count} with this valuation", "le compte {count} avec cette valuation"),
        text!(
            "With {values}, the number of satisfied clauses is {count}.",
            "Avec {values}, le nombre de clauses satisfaites est {count}."
        ),
    )
}

const MISTAKES: &[Mistake] = &[
    Mistake {
        id: "wrong_count",
        en: "The valuation is one that the heuristic gives, but the count is not the number of clauses that it satisfies.",
        fr: "La valuation est bien celle de l'heuristique, mais le compte n'est pas le nombre de clauses qu'elle satisfait.",
        fits: |e| e.every_call(|call| follows(call, Rule::paper(call))),
    },
    Mistake {
        id: "signed_diff",
        en: "The variable of greatest diff is chosen: abs is missing. It must be the one of greatest |diff|.",
        fr: "La variable de plus grand diff est choisie : il manque abs. Il faut celle de plus grand |diff|.",
        fits: |e| {
            e.every_call(|call| follows(call, Rule { score: |diff| diff, ..Rule::paper(call) }))
        },
    },
    Mistake {
        id: "stale_diff",
        en: "The diffs are not recomputed: every choice follows those of the initial formula. They change at each step.",
        fr: "Les diff ne sont pas recalculés : tous les choix suivent ceux de la formule initiale. Ils changent à chaque étape.",
        fits: |e| {
            e.every_call(|call| follows(call, Rule { recomputes: false, ..Rule::paper(call) }))
        },
    },
    Mistake {
        id: "stuck_on_zero",
        en: "The loop does not end when every diff is zero, as happens when a variable that no longer occurs is chosen again and again.",
        fr: "La boucle ne termine pas quand tous les diff sont nuls, comme quand une variable qui ne figure plus dans la formule est choisie sans cesse.",
        fits: |e| {
            let formula = e.smallest().arguments.formula();
            matches!(e.smallest().end, End::OutOfSteps)
                && !formula.clauses.is_empty()
                && formula.tally(i64::signum).iter().all(|&diff| diff == 0)
        },
    },
];
