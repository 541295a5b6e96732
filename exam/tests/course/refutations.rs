//! The check of a student's resolution proof: each kind of rejection, and each way to be right.

use crate::{FOUR_CLAUSES, MURDER, json, parse};
use exam::course;
use serde_json::{Value, json};

const GIVEN: &str = "1. p | q\n2. ~p | q\n3. p | ~q\n4. ~p | ~q\n";

fn check(statement: &str, proof: &str) -> Value {
    json(course::check_refutation(&parse(statement), proof, false))
}

#[test]
fn a_refutation_is_right_however_it_is_written() {
    for proof in [
        &format!("{GIVEN}5. q (1, 2)\n6. ~q (4, 3)\n7. false (5, 6)"),
        &format!(
            "Preuve :\n{GIVEN}\n5) q  résolution de 1 et 2 sur p\n6) ¬q [3, 4]\n7) □ 5 6\nDonc c'est fini."
        ),
        &format!("{GIVEN}5. q | q res(1,2,p)\n6. q (5)\n7. p\n8. ~p\nclause vide"),
        "C1 : {p, q} hyp\nC2 : {~p, q} hyp\nC3 = {q} (C1, C2)\nC4 : {~q}\nC5 : {} (C3, C4)",
        "1;q|p;hypothèse\n2;q|~p;hypothèse\n3;q;1,2\n4;~q;\n5;[];3,4\n;;",
        "5. q (1, 2)\n6. ~q (3, 4)\n7. ⊥ (5, 6)",
        "q\nnon q\nfaux",
    ] {
        assert_eq!(check(FOUR_CLAUSES, proof)["correct"], true, "{proof}");
    }
}

#[test]
fn the_first_line_that_fails_is_named_with_its_fault() {
    for (step, fault) in [
        ("p & q (1, 2)", "not_a_clause"),
        ("p (hypothesis)", "not_a_hypothesis"),
        ("q (1, 6)", "unknown_step"),
        ("q (1, 5)", "unknown_step"),
        ("q (1, 2, 3)", "not_two_premises"),
        ("q (1)", "not_two_premises"),
        ("q (1, 2) on q", "wrong_pivot"),
        ("p (1, 2)", "not_a_resolvent"),
        ("q (1, 1)", "not_a_resolvent"),
        ("false", "unjustified"),
        ("z", "unjustified"),
    ] {
        let answer = check(FOUR_CLAUSES, &format!("# copy-a\n{GIVEN}5. {step}\n6. false (5, 5)"));
        assert_eq!(answer["fault"], fault, "{step}");
        assert_eq!(
            [&answer["correct"], &answer["line"], &answer["step"]],
            [&json!(false), &json!(6), &json!(5)]
        );
    }
}

#[test]
fn resolving_on_two_variables_at_once_has_a_counter_example() {
    let answer = check(FOUR_CLAUSES, &format!("{GIVEN}5. □ (1, 4)"));
    assert_eq!(answer["fault"], "not_a_resolvent");
    assert_ne!(answer["counterexample"]["p"], answer["counterexample"]["q"]);
}

#[test]
fn a_consequence_that_is_no_resolvent_fails_without_a_counter_example() {
    let answer = check(FOUR_CLAUSES, &format!("{GIVEN}5. q | p (1, 2)"));
    assert_eq!(
        (&answer["fault"], &answer["counterexample"]),
        (&json!("not_a_resolvent"), &json!(null))
    );
}

#[test]
fn a_proof_that_stops_short_is_unfinished() {
    assert_eq!(check(FOUR_CLAUSES, GIVEN)["fault"], "unfinished");
    let answer = check("p, ~p | q", "p\n~p | q\nq");
    assert_eq!(answer["counterexample"], json!({"p": true, "q": true}));
}

#[test]
fn a_formula_that_is_no_cnf_admits_the_student_s_clauses_but_not_the_conclusion() {
    let negation = format!("~({MURDER})");
    assert_eq!(check(&negation, "p\nr\ns\nt\nq\n~t\n□")["correct"], true);
    assert_eq!(check(&negation, "□ (hyp)")["fault"], "not_a_hypothesis");
    assert_eq!(check(&negation, "t (hyp)")["fault"], "not_a_hypothesis");
    assert_eq!(check("(a & b | a & ~b) & ~a", "a hyp\n~a hyp\n□")["correct"], true);
    assert_eq!(check("a & ~a | b & ~b", "□ hyp")["fault"], "not_a_hypothesis");
}

#[test]
fn a_line_that_cannot_be_read_is_an_error_and_no_verdict() {
    for (proof, expected) in
        [("1. p | q\n2. p q", "line 2: `2. p q` is not a step"), ("Proof", "no step")]
    {
        let error = course::check_refutation(&parse(FOUR_CLAUSES), proof, false).unwrap_err();
        assert!(error.en.contains(expected), "{error}");
    }
}
