//! The questions whose answers follow from the paper's formulas.

use super::{Answer, Values, prose};
use crate::cnf::{holds, valuations};
use crate::document::{Block, clauses, join};
use crate::encoding::{signed, variable};
use crate::methods::heuristic::{self, legal_runs};
use crate::methods::optimum;
use crate::methods::reduction::{self, explain, reduce};
use crate::paper::{Paper, ToReduce};
use crate::text::Text;
use crate::{Cnf, calculer_solution, text};

fn bit(value: bool) -> String {
    u8::from(value).to_string()
}

fn names(formula: &Cnf) -> Vec<String> {
    (1..=formula.variables()).map(|a| formula.name(a).into_owned()).collect()
}

fn solution_values(formula: &Cnf) -> Values {
    let solutions = formula.solutions().iter().map(|solution| signed(solution)).collect();
    Values { solutions: Some(solutions), ..Values::default() }
}

fn solution_set(formula: &Cnf) -> Text {
    let tuple = |cells: Vec<String>| format!("({})", cells.join(", "));
    let solutions = formula
        .solutions()
        .into_iter()
        .map(|v| tuple(v[1..].iter().map(|&value| bit(value)).collect()));
    let (names, solutions) = (tuple(names(formula)), solutions.collect::<Vec<_>>().join(", "));
    if solutions.is_empty() {
        return text!("Unsatisfiable.", "Non satisfiable.");
    }
    text!(
        "Satisfiable. Solutions: {names} = {solutions}.",
        "Satisfiable. Solutions : {names} = {solutions}."
    )
}

pub(super) fn sentences(paper: &Paper) -> Answer {
    let lettered = || paper.sentences.iter().zip('a'..);
    let mut statement = prose([text!(
        "x, y and z tell whether X, Y and Z have a hat on. Put each sentence in conjunctive \
         normal form.",
        "x, y et z disent si X, Y et Z ont un chapeau. Mettre chaque phrase en forme normale \
         conjonctive."
    )]);
    statement.extend(prose(lettered().map(|(sentence, part)| {
        text!("{part}) {words}", "{part}) {words}", words = sentence.words)
    })));
    let formulas =
        lettered().map(|(sentence, part)| Text::same(format!("{part}) {}", sentence.formula)));
    Answer {
        statement,
        working: prose([text!(
            "“Whenever A, B” is ¬A ∨ B. If B is a conjunction, ∨ distributes over it: one clause \
             for each term.",
            "« Dès que A, B » s'écrit ¬A ∨ B. Si B est une conjonction, on distribue ∨ : une \
             clause par terme."
        )]),
        result: Some(join(formulas, "\n")),
        function: None,
        values: Values {
            formulas: Some(paper.sentences.iter().map(|s| s.formula.clauses().to_vec()).collect()),
            ..Values::default()
        },
    }
}

pub(super) fn hats(paper: &Paper) -> Answer {
    let formula = paper.hats();
    let columns = names(&formula)
        .into_iter()
        .chain(formula.clauses().iter().map(|clause| formula.show_clause(clause)));
    let rows = valuations(3).map(|v| {
        let clauses = formula.clauses().iter().map(|clause| holds(clause, &v));
        v[1..]
            .iter()
            .copied()
            .chain(clauses)
            .chain([formula.first_false(&v).is_none()])
            .map(bit)
            .collect()
    });
    let table = Block::Table {
        header: columns.chain(["F".to_owned()]).map(Text::same).collect(),
        rows: rows.collect(),
    };
    let method = text!(
        "F gathers the clauses of question 1. Its truth table gives every solution.",
        "F réunit les clauses de la question 1. Sa table de vérité donne toutes les solutions."
    );
    Answer {
        statement: prose([text!(
            "Give one formula for the four sentences together, and all its solutions, with a \
             proof.",
            "Donner une formule pour les quatre phrases réunies, et toutes ses solutions, preuve \
             à l'appui."
        )]),
        working: vec![method.into(), table],
        result: Some(join([Text::same(format!("F = {formula}")), solution_set(&formula)], "\n")),
        function: None,
        values: Values {
            formulas: Some(vec![formula.clauses().to_vec()]),
            ..solution_values(&formula)
        },
    }
}

/// Adds a row for each case of a split on the variables in order, stopping at a false clause.
fn cases(formula: &Cnf, valuation: &mut Vec<bool>, rows: &mut Vec<Vec<String>>) {
    let set = valuation.len() - 1;
    let is_false = |clause: &&Vec<i32>| {
        clause.iter().all(|&l| variable(l) <= set) && !holds(clause, valuation)
    };
    let failed = formula.clauses().iter().find(is_false);
    if failed.is_some() || set == formula.variables() {
        let cells = (1..=formula.variables())
            .map(|a| valuation.get(a).map_or("*".to_owned(), |&value| bit(value)));
        rows.push(
            cells
                .chain([failed.map_or("—".to_owned(), |clause| formula.show_clause(clause))])
                .collect(),
        );
        return;
    }
    for value in [false, true] {
        valuation.push(value);
        cases(formula, valuation, rows);
        valuation.pop();
    }
}

pub(super) fn f1(paper: &Paper) -> Answer {
    let mut rows = Vec::new();
    cases(&paper.f1, &mut vec![false], &mut rows);
    let header = names(&paper.f1)
        .into_iter()
        .map(Text::same)
        .chain([text!("a false clause", "une clause fausse")]);
    let method = text!(
        "The rows below cover every valuation (* stands for both values). A row with no false \
         clause is a solution.",
        "Les lignes suivantes couvrent toutes les valuations (* tient lieu des deux valeurs). \
         Une ligne sans clause fausse est une solution."
    );
    let task = text!(
        "Find all the solutions of F1, with a proof.",
        "Trouver toutes les solutions de F1, preuve à l'appui."
    );
    Answer {
        statement: vec![task.into(), Block::Formula(format!("F1 = {}", paper.f1))],
        working: vec![method.into(), Block::Table { header: header.collect(), rows }],
        result: Some(solution_set(&paper.f1)),
        function: None,
        values: solution_values(&paper.f1),
    }
}

pub(super) fn heuristic(paper: &Paper) -> Answer {
    let formula = &paper.f1;
    // The runs are listed by increasing variable, false first: the first is the reference's.
    let runs = legal_runs(formula);
    let (satisfied, valuation) = heuristic::run(formula);
    let mut working = heuristic::trace(formula, "F1");
    if runs.len() > 1 {
        working.push(Block::Prose(text!(
            "Ties and zero diffs may be settled otherwise: any run that follows the rule is right.",
            "Les égalités et les diff nuls peuvent être tranchés autrement : toute exécution \
             conforme à la règle est juste."
        )));
    }
    if let Some((best, _)) =
        optimum::find(formula, &valuation).filter(|(best, _)| *best > satisfied)
    {
        working.push(Block::Prose(text!(
            "The heuristic misses the optimum here: max(F1) = {best}.",
            "L'heuristique manque ici l'optimum : max(F1) = {best}."
        )));
    }
    let choices = runs[0].choices.iter().map(|&l| formula.show_value(variable(l), l > 0));
    let choices: Vec<String> = choices.collect();
    let (en, fr, count) =
        (choices.join(", then "), choices.join(", puis "), formula.clauses().len());
    Answer {
        statement: prose([
            text!(
                "diff(a) is the number of occurrences of a minus that of ¬a. The heuristic takes \
                 a variable of greatest |diff|, makes it true if its diff is positive and false \
                 otherwise, simplifies, and starts again until no clause is left.",
                "diff(a) est le nombre d'occurrences de a moins celui de ¬a. L'heuristique prend \
                 une variable de |diff| maximal, la rend vraie si son diff est positif et fausse \
                 sinon, simplifie, puis recommence tant qu'il reste une clause."
            ),
            text!(
                "Run it on F1: give each choice in order, and the total of satisfied clauses.",
                "La dérouler sur F1 : donner chaque choix dans l'ordre, et le total des clauses \
                 satisfaites."
            ),
        ]),
        working,
        result: Some(text!(
            "{choices}. Total: {total} out of {count}.",
            "{choices}. Total : {total} sur {count}.",
            choices = Text { en: en.clone(), fr: fr.clone() },
            total = clauses(satisfied)
        )),
        function: None,
        values: Values {
            valuation: Some(signed(&valuation)),
            satisfied: Some(satisfied),
            ..Values::default()
        },
    }
}

pub(super) fn reduced(paper: &Paper) -> Answer {
    let mut answer = Answer {
        statement: prose([text!("Reduce as in question 20:", "Réduire comme à la question 20 :")]),
        ..Answer::default()
    };
    let mut results = Vec::new();
    for (ToReduce { formula, by }, part) in paper.reductions.iter().zip('a'..) {
        let (reduced, outcome) = reduce(formula, *by).expect("a paper's variable has both signs");
        let name = formula.name(*by);
        answer.statement.push(
            text!("{part}) {formula}, by {name}", "{part}) {formula}, par rapport à {name}").into(),
        );
        answer.working.push(
            text!(
                "In {part}), {how}.",
                "En {part}), {how}.",
                how = explain(formula, *by, &outcome)
            )
            .into(),
        );
        results.push(Text::same(format!("{part}) {reduced}")));
        answer.values.formulas.get_or_insert_default().push(reduced.clauses().to_vec());
    }
    Answer { result: Some(join(results, "\n")), ..answer }
}

pub(super) fn recursion(paper: &Paper) -> Answer {
    let formula = &paper.f4;
    let (count, solution) = (formula.solutions().len(), calculer_solution(&formula.encoded()));
    // The statement has just given the formula.
    let mut working = reduction::trace(formula, "F4").split_off(1);
    working.push(Block::Prose(text!(
        "Other choices lead to other solutions: F4 has {count}.",
        "D'autres choix mènent à d'autres solutions : F4 en a {count}."
    )));
    let task = text!(
        "Run calculer_solution on F4, call by call, and give the solution found.",
        "Dérouler calculer_solution sur F4, appel par appel, et donner la solution trouvée."
    );
    Answer {
        statement: vec![task.into(), Block::Formula(format!("F4 = {formula}"))],
        working,
        result: Some(Text::same(formula.show_valuation(&solution))),
        function: None,
        values: Values { valuation: Some(signed(&solution)), ..Values::default() },
    }
}
