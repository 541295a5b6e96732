//! On random formulas, the methods agree with brute force, with one another and with the SAT
//! library.

use crate::oracle::{Tree, clauses, environment, environments, holds, projection, samples};
use crate::{json, parse, text};
use exam::course::{self, BooleanFunction, Form, Method, Proposition, QuineVersion};
use serde_json::Value;
use std::collections::BTreeSet;

const METHODS: [Method; 7] = [
    Method::Table,
    Method::Quine,
    Method::Resolution,
    Method::Sequent,
    Method::Dnf,
    Method::Cnf,
    Method::Cdcl,
];

/// The answer gives an environment where `tree` is `wanted`, exactly when there is one.
#[track_caller]
fn assert_finds(tree: &Tree, wanted: bool, answer: &Value, [verdict, witness]: [&str; 2]) {
    let exists = tree.column().contains(&wanted);
    assert_eq!(answer[verdict], exists == wanted, "{tree}: {answer}");
    assert_eq!(answer[witness].is_object(), exists, "{tree}: {answer}");
    if exists {
        assert_eq!(tree.value(&environment(&answer[witness])), wanted, "{tree}: {answer}");
    }
}

#[test]
fn every_method_decides_satisfiability_and_validity_with_a_witness() {
    for (index, tree) in samples(1, 500, 14).enumerate() {
        let (formula, trace) = (parse(&tree.to_string()), index % 15 < 7);
        for method in METHODS.map(Some).into_iter().chain([None]) {
            let sat = json(course::satisfiable(&formula, method, trace));
            assert_finds(&tree, true, &sat, ["satisfiable", "model"]);
            let valid = json(course::valid(&formula, method, trace));
            assert_finds(&tree, false, &valid, ["valid", "counter_model"]);
        }
    }
}

#[test]
fn quine_s_versions_and_saturation_decide_satisfiability() {
    for tree in samples(2, 300, 10) {
        let formula = parse(&tree.to_string());
        let answers = [
            course::quine(&formula, QuineVersion::Substitution, false),
            course::quine(&formula, QuineVersion::Simplification, false),
            course::quine(&formula, QuineVersion::Sets, false),
            course::saturate(&formula, false, false),
            course::saturate(&formula, true, false),
        ];
        for answer in answers {
            assert_finds(&tree, true, &json(answer), ["satisfiable", "model"]);
        }
    }
}

#[test]
fn methods_agree_with_the_sat_library_on_hard_clause_sets() {
    let mut random = exam::random::Random::new(2010, 3);
    let mut satisfiable = 0;
    for _ in 0..40 {
        let mut literal = |_| {
            let variable = random.between(1, 9);
            random.signed(variable)
        };
        let list: Vec<Vec<i32>> = (0..48).map(|_| (0..3).map(&mut literal).collect()).collect();
        let written = format!("{list:?}").replace(' ', "").replace('[', "{").replace(']', "}");
        let named: String = written
            .chars()
            .map(|c| if c.is_ascii_digit() { format!("x{c}") } else { c.to_string() })
            .collect();
        let (formula, expected) = (parse(&named), exam::cdcl::solve(9, &list).is_some());
        satisfiable += usize::from(expected);
        for method in [Method::Table, Method::Quine, Method::Resolution, Method::Sequent] {
            let answer = json(course::satisfiable(&formula, Some(method), false));
            assert_eq!(answer["satisfiable"], expected, "{method:?} on {named}");
            assert!(!expected || formula.value(|name| answer["model"][name] == true));
        }
    }
    assert!((8..32).contains(&satisfiable), "{satisfiable} of 40 are satisfiable");
}

#[test]
fn equivalence_and_consequence_give_counter_models() {
    for (index, (a, b)) in samples(4, 300, 4).zip(samples(5, 300, 5)).enumerate() {
        let (first, second) = (parse(&a.to_string()), parse(&b.to_string()));
        let by = Some(METHODS[index % METHODS.len()]);
        let claim = |sign| Tree::Binary(sign, a.clone().into(), b.clone().into());
        let answer = json(course::equivalent(&first, &second, by, false));
        assert_finds(&claim('↔'), false, &answer, ["equivalent", "counter_model"]);
        let answer = json(course::entails(&first, &second, by, false));
        assert_finds(&claim('→'), false, &answer, ["entails", "counter_model"]);
    }
}

#[test]
fn normal_forms_are_equivalent_to_the_formula() {
    for tree in samples(6, 300, 12) {
        let formula = parse(&tree.to_string());
        let nnf = text(course::negation_normal_form(&formula, false));
        assert_eq!(Tree::read(&nnf).column(), tree.column(), "{tree}");
        assert!(!["→", "↔", "¬(", "¬¬"].iter().any(|sign| nnf.contains(sign)), "{nnf}");
        let function = BooleanFunction::of(&formula).unwrap();
        for form in [Form::Conjunctive, Form::Disjunctive] {
            for answer in
                [course::normal_form(&formula, form, false), function.normal_form(form, false)]
            {
                let list =
                    clauses(&serde_json::to_value(answer.as_ref().unwrap()).unwrap()["clauses"]);
                let column = environments().map(|row| match form {
                    Form::Conjunctive => list.iter().all(|c| c.iter().any(|l| holds(l, &row))),
                    Form::Disjunctive => list.iter().any(|c| c.iter().all(|l| holds(l, &row))),
                });
                assert_eq!(column.collect::<Vec<_>>(), tree.column(), "{tree}");
                assert_eq!(Tree::read(&text(answer)).column(), tree.column(), "{tree}");
            }
        }
    }
}

#[test]
fn a_trace_ends_on_the_result() {
    let end = |answer: &Value, start: &Proposition| match answer["steps"].as_array().unwrap().last()
    {
        Some(step) => parse(step["formula"].as_str().unwrap()),
        None => start.clone(),
    };
    for tree in samples(7, 200, 6) {
        let formula = parse(&tree.to_string());
        let nnf = json(course::negation_normal_form(&formula, true));
        assert_eq!(text(course::negation_normal_form(&end(&nnf, &formula), false)), nnf["formula"]);
        for form in [Form::Conjunctive, Form::Disjunctive] {
            let answer = json(course::normal_form(&formula, form, true));
            let again = json(course::normal_form(&end(&answer, &formula), form, true));
            assert_eq!(again["clauses"], answer["clauses"], "{tree}");
            assert_eq!(again["steps"] == serde_json::json!([]), answer["steps_complete"] == true);
        }
    }
}

#[test]
fn the_models_of_an_encoding_project_onto_those_of_the_formula() {
    for tree in samples(8, 150, 12) {
        let formula = parse(&tree.to_string());
        for encode in [course::tseitin, course::three_cnf] {
            let answer = json(encode(&formula, false));
            let fresh: BTreeSet<String> = serde_json::from_value(answer["fresh"].clone()).unwrap();
            assert!(formula.variables().iter().all(|name| !fresh.contains(name)), "{tree}");
            // A name that this formula leaves free is no variable of the oracle's.
            let apart = |literal: &String| match fresh.contains(literal.trim_start_matches('-')) {
                true => format!("{literal}'"),
                false => literal.clone(),
            };
            let list = clauses(&answer["clauses"]);
            let list: Vec<_> =
                list.iter().map(|clause| clause.iter().map(apart).collect()).collect();
            assert_eq!(projection(&list), tree.column(), "{tree}");
            assert!(list.iter().all(|clause| clause.len() <= 3));
        }
    }
}

#[test]
fn every_cell_of_a_wide_table_is_the_value_of_its_column() {
    let answer =
        json(course::truth_table(&parse("(a -> h) & (b <-> g) | ~(c & f) & (d | e)"), false));
    let columns: Vec<String> = serde_json::from_value(answer["columns"].clone()).unwrap();
    let rows: Vec<Vec<bool>> = serde_json::from_value(answer["rows"].clone()).unwrap();
    assert_eq!(rows.iter().collect::<BTreeSet<_>>().len(), 256);
    for row in rows {
        let environment = columns.iter().cloned().zip(row.clone()).take(8).collect();
        let values: Vec<bool> = columns.iter().map(|c| Tree::read(c).value(&environment)).collect();
        assert_eq!(row, values);
    }
}
