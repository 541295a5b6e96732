//! The results that the course, the tutorial and the notes work out, with their errors put right.

use crate::{FOUR_CLAUSES, chain, json, parse, text};
use exam::course::{self, BooleanFunction, Form, Method, QuineVersion};
use serde_json::json;

#[test]
fn tseitin_gives_the_tutorial_s_four_results_clause_for_clause() {
    let and = "(¬p ∨ ¬r ∨ q1) ∧ (¬q1 ∨ p) ∧ (¬q1 ∨ r)";
    let iff = "(¬q2 ∨ ¬p ∨ q1) ∧ (¬q2 ∨ p ∨ ¬q1) ∧ (q2 ∨ p ∨ q1) ∧ (q2 ∨ ¬p ∨ ¬q1)";
    let inner_or = "(p ∨ q2) ∧ (r ∨ q2) ∧ (¬q2 ∨ ¬p ∨ ¬r)";
    let outer_or = "(¬q1 ∨ q3) ∧ (¬q2 ∨ q3) ∧ (¬q3 ∨ q1 ∨ q2)";
    for (formula, expected) in [
        ("¬p", "¬p".to_owned()),
        ("p ∧ r", format!("q1 ∧ {and}")),
        ("p ⇔ (p ∧ r)", format!("q2 ∧ {and} ∧ {iff}")),
        ("(p ∧ r) ∨ (¬p ∨ ¬r)", format!("q3 ∧ {and} ∧ {inner_or} ∧ {outer_or}")),
    ] {
        assert_eq!(text(course::tseitin(&parse(formula), false)), expected);
    }
}

#[test]
fn tseitin_names_constants_and_each_occurrence() {
    assert_eq!(text(course::tseitin(&parse("⊤"), false)), "q1 ∧ q1");
    assert_eq!(text(course::tseitin(&parse("⊥"), false)), "q1 ∧ ¬q1");
    let twice = json(course::tseitin(&parse("(a & b) -> (a & b)"), false));
    assert_eq!(twice["fresh"], json!(["q1", "q2", "q3"]));
}

#[test]
fn fresh_names_pass_over_the_user_s_and_their_look_alikes() {
    let formula = parse("q1 & q_2 | q_{4} & p1");
    assert_eq!(json(course::tseitin(&formula, false))["fresh"], json!(["q3", "q5", "q6"]));
    assert_eq!(json(course::three_cnf(&formula, false))["fresh"][0], "p2");
}

#[test]
fn theorem_78_reads_each_definition_from_its_table() {
    let expected = "(p1 ∨ ¬y) ∧ (¬p1 ∨ y) ∧ (p2 ∨ ¬z) ∧ (¬p2 ∨ z) ∧ (p3 ∨ ¬p1 ∨ ¬p2) ∧ \
                    (¬p3 ∨ p1 ∨ p2) ∧ (¬p3 ∨ p1 ∨ ¬p2) ∧ (¬p3 ∨ ¬p1 ∨ p2) ∧ p3";
    assert_eq!(text(course::three_cnf(&parse("y ∧ z"), false)), expected);
    let shared = json(course::three_cnf(&parse("(p → q) ∧ (¬p → q)"), false));
    assert_eq!(shared["fresh"].as_array().unwrap().len(), 6);
}

#[test]
fn size_subformulas_substitution_and_evaluation_follow_their_definitions() {
    let facts = json(course::describe(&parse("(¬(a ↔ (¬b))) → (b ∨ ⊤)"), false));
    assert_eq!((&facts["size"], &facts["height"]), (&json!(9), &json!(4)));
    assert_eq!(facts["variables"], json!(["a", "b"]));
    assert_eq!(
        json(course::describe(&parse("a | ~b"), false))["forms"],
        json!(["nnf", "cnf", "dnf"])
    );
    let parts = json(course::subformulas(&parse("(a ∧ b) → c"), false));
    assert_eq!(parts["subformulas"], json!(["a", "b", "a ∧ b", "c", "(a ∧ b) → c"]));
    let image = text(course::substitute(&parse("p ∧ (p → q)"), "p", &parse("p ∧ q"), false));
    assert_eq!(image, parse("(p ∧ q) ∧ ((p ∧ q) → q)").to_string());
    assert_eq!(text(course::substitute(&parse("a"), "z", &parse("b"), false)), "a");
    let environment = "(a ↦ V, b ↦ F, c ↦ F, d ↦ V)";
    for (formula, value) in [("⊤ ∧ (a → b)", false), ("(c ↔ b) ∧ (a ↔ d)", true), ("b ↔ a", false)]
    {
        assert_eq!(json(course::evaluate(&parse(formula), environment, false))["value"], value);
    }
}

#[test]
fn example_36_has_its_true_values() {
    assert_eq!(json(course::satisfiable(&parse("¬p ↔ p"), None, false))["satisfiable"], false);
    let answer = json(course::valid(&parse("((p → q) → q) → p"), None, false));
    assert_eq!(answer, json!({"valid": false, "counter_model": {"p": false, "q": true}}));
}

#[test]
fn the_extended_table_of_example_43_has_its_columns_and_rows() {
    let table = json(course::truth_table(&parse("(a ∧ b) → (¬b ∨ ¬c)"), false));
    let columns = ["a", "b", "c", "a ∧ b", "¬b", "¬c", "¬b ∨ ¬c", "(a ∧ b) → (¬b ∨ ¬c)"];
    assert_eq!(table["columns"], json!(columns));
    assert_eq!(table["rows"][1], json!([false, false, true, false, true, false, true, true]));
    assert_eq!(table["rows"][7], json!([true, true, true, true, false, false, false, false]));
    assert_eq!(table["models"], 7);
}

#[test]
fn the_function_of_examples_49_and_53_has_both_its_forms() {
    let table = "a b c f\nF F F V\nF F V F\nF V F F\nF V V F\nV F F V\nV F V F\nV V F F\nV V V V";
    let function = BooleanFunction::parse(table).unwrap();
    let dnf = "(¬a ∧ ¬b ∧ ¬c) ∨ (a ∧ ¬b ∧ ¬c) ∨ (a ∧ b ∧ c)";
    let cnf = "(a ∨ b ∨ ¬c) ∧ (a ∨ ¬b ∨ c) ∧ (a ∨ ¬b ∨ ¬c) ∧ (¬a ∨ b ∨ ¬c) ∧ (¬a ∨ ¬b ∨ c)";
    assert_eq!(text(function.normal_form(Form::Disjunctive, false)), dnf);
    assert_eq!(text(function.normal_form(Form::Conjunctive, false)), cnf);
}

#[test]
fn example_60_is_rewritten_to_the_course_s_dnf() {
    let formula = parse("⊤ ∧ ((⊤ ∧ c) ∨ (a ∧ ¬b)) ∧ (a ∨ ¬(b ∨ c))");
    let answer = json(course::normal_form(&formula, Form::Disjunctive, true));
    let rules: Vec<_> = answer["steps"].as_array().unwrap().iter().map(|s| &s["rule"]).collect();
    assert_eq!(json!(rules), json!(["R5", "R5", "R4", "R2", "R1", "R1"]));
    let last = "⇝ (c ∧ a) ∨ (a ∧ ¬b ∧ a) ∨ (c ∧ ¬b ∧ ¬c) ∨ (a ∧ ¬b ∧ ¬b ∧ ¬c)   by (R1)";
    assert!(text(course::normal_form(&formula, Form::Disjunctive, true)).contains(last));
}

#[test]
fn distribution_doubles_the_clauses_with_each_factor() {
    for (count, inside, between, form) in
        [(3, "&", "|", Form::Conjunctive), (10, "|", "&", Form::Disjunctive)]
    {
        let formula = parse(&chain(count, between, |at| format!("(x{at} {inside} y{at})")));
        let clauses =
            crate::oracle::clauses(&json(course::normal_form(&formula, form, false))["clauses"]);
        assert_eq!(clauses.len(), 1 << count);
        assert!(clauses.iter().all(|clause| clause.len() == count));
    }
}

#[test]
fn the_set_form_of_example_70_drops_repetitions_and_valid_clauses() {
    let formula = parse("(p ∨ q ∨ p) ∧ (q ∨ p) ∧ (p ∨ ¬q) ∧ (q ∨ ¬q)");
    let answer = course::normal_form(&formula, Form::Conjunctive, false);
    assert_eq!(text(answer.map(course::Answer::in_set_form)), "{{p, q}, {p, ¬q}}");
}

#[test]
fn a_normal_form_is_decided_clause_by_clause() {
    let dnf = text(course::satisfiable(&parse("p & ~p | q & ~r"), Some(Method::Dnf), true));
    assert!(dnf.contains("p ∧ ¬p   holds p and ¬p") && dnf.ends_with("(p ↦ F, q ↦ T, r ↦ F)"));
    let cnf = text(course::valid(&parse("(p | ~p) & (q | ~r)"), Some(Method::Cnf), true));
    assert!(cnf.contains("q ∨ ¬r   no opposed literals") && cnf.ends_with("q ↦ F, r ↦ T)"));
}

#[test]
fn quine_draws_the_trees_of_exercises_68_and_72() {
    let tree = |version| {
        let answer = text(course::quine(&parse("(p → q) ∧ (¬p → q)"), version, false));
        assert!(answer.ends_with("Model: (p ↦ T, q ↦ T)"));
        answer.lines().take(3).map(str::to_owned).collect::<Vec<_>>()
    };
    let substituted = [
        "(p → q) ∧ (¬p → q)",
        "└─ [p := ⊤] (⊤ → q) ∧ (¬⊤ → q)",
        "   └─ [q := ⊤] (⊤ → ⊤) ∧ (¬⊤ → ⊤)   True",
    ];
    assert_eq!(tree(QuineVersion::Substitution), substituted);
    let sets = ["{{¬p, q}, {p, q}}", "└─ [p := ⊤] {{q}}   unit clause", "   └─ [q := ⊤] ∅   True"];
    assert_eq!(tree(QuineVersion::Sets), sets);
}

#[test]
fn the_four_clauses_saturate_in_two_rounds() {
    let levels = &json(course::saturate(&parse(FOUR_CLAUSES), false, false))["levels"];
    assert_eq!(levels[1], json!([["q"], ["p"], ["-p"], ["-q"]]));
    assert_eq!((&levels[2], &levels[3]), (&json!([[]]), &json!(null)));
}
