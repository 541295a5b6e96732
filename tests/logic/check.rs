//! `logic check`: its exit codes and its explanations.

use crate::{json, logic, run, stdout};
use predicates::str::contains;
use serde_json::json;

#[test]
fn the_exit_code_tells_right_from_wrong_from_unreadable() {
    let check = |answer| logic(&["check", "cnf", "p -> q & r", answer]);
    check("(~p | q) & (~p | r)").code(0).stdout(contains("The answer is right."));
    check("~p | q & r").code(1).stdout(contains("q ∧ r is a conjunction inside a disjunction"));
    check("~p | q").code(1).stdout(contains("In (p ↦ T, q ↦ T, r ↦ F) the formula is false"));
    check("~p | ").code(2).stdout("").stderr(contains("a formula is missing"));
    logic(&["check", "cnf", "-", "-"]).code(2).stderr(contains("both"));
    logic(&["check", "cnf", "p", "p", "--valid"]).code(2).stderr(contains("--valid goes with"));
}

#[test]
fn a_wrong_answer_is_wrong_in_json_too() {
    let answer = json(logic(&["check", "dnf", "p | q", "p", "--json"]).code(1));
    let expected = json!({
        "correct": false, "counterexample": {"p": false, "q": true},
        "in_form": true, "offending": null, "equivalent": false,
    });
    assert_eq!(answer, expected);
}

#[test]
fn the_program_s_own_answers_pass_its_check() {
    let formula = "(p <-> q1) -> ~(r & p)";
    for method in ["nnf", "cnf", "dnf", "tseitin", "3cnf"] {
        let sets: &[&str] = if method == "nnf" { &[] } else { &["--sets"] };
        for options in [&[], sets] {
            let answer = stdout(logic(&[&[method, formula], options].concat()));
            run(&["logic", "check", method, formula, "-"], answer).code(0);
        }
    }
    let valid = "(p -> q) & (q -> r) -> (p -> r)";
    for lang in ["fr", "en"] {
        let proof = stdout(logic(&["resolution", valid, "--valid", "--lang", lang]));
        run(&["logic", "check", "resolution", valid, "-", "--valid"], proof.clone()).code(0);
        run(&["logic", "check", "resolution", valid, "-"], proof).code(1);
    }
}

#[test]
fn a_failing_step_is_explained_with_a_counter_example() {
    let proof = "1. p | q\n2. ~p | ~q\n\n3. [] (1, 2)\n";
    run(&["logic", "check", "resolution", "p | q, ~p | ~q", "-", "--lang", "fr"], proof)
        .code(1)
        .stdout(contains("L'étape 3 (ligne 4) est fautive : une étape n'élimine qu'une paire"))
        .stdout(contains("Contre-exemple : dans (p ↦"));
}
