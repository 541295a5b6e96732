//! The promised JSON, the views and the languages.

use crate::{json, logic, stdout};
use predicates::str::contains;
use serde_json::json;

#[test]
fn sat_and_valid_give_the_promised_json_by_every_method() {
    for by in ["table", "quine", "resolution", "sequent", "dnf", "cnf", "cdcl"] {
        let answer =
            |method, formula| json(logic(&[method, formula, "--by", by, "--json"]).success());
        let found = json!({"p": true, "q": false});
        assert_eq!(answer("sat", "p & ~q"), json!({"satisfiable": true, "model": found}));
        assert_eq!(answer("sat", "p <-> ~p"), json!({"satisfiable": false, "model": null}));
        assert_eq!(answer("valid", "p -> q"), json!({"valid": false, "counter_model": found}));
        assert_eq!(answer("valid", "p | ~p"), json!({"valid": true, "counter_model": null}));
    }
}

#[test]
fn transformations_give_their_clauses_as_json() {
    for (method, clauses) in [
        ("cnf", json!([["-p"], ["r"]])),
        ("dnf", json!([["-p", "r"]])),
        ("tseitin", json!([["q1"], ["p", "-r", "q1"], ["-q1", "-p"], ["-q1", "r"]])),
    ] {
        assert_eq!(json(logic(&[method, "-p & r", "--json"]).success())["clauses"], clauses);
    }
    let clauses = json!([["p1", "-p"], ["-p1", "p"], ["p1"]]);
    assert_eq!(json(logic(&["--json", "3cnf", "p"]).success())["clauses"], clauses);
}

const EVERY_METHOD: [(&[&str], &str); 23] = [
    (&["show", "a & b -> c"], "Size: 5"),
    (&["subformulas", "a & b"], "3. a ∧ b"),
    (&["tree", "~a"], "└─ a"),
    (&["subst", "p & q", "p", "-r"], "¬r ∧ q"),
    (&["eval", "p -> q", "p=1", "q=0"], "The formula is false"),
    (&["table", "p | q"], "F │ T │   T"),
    (&["sat", "p & ~q"], "Model: (p ↦ T, q ↦ F)"),
    (&["valid", "p -> p"], "The formula is valid."),
    (&["equiv", "p -> q", "q -> p"], "Counter-model: (p ↦ F, q ↦ T)"),
    (&["entails", "p, p -> q", "q"], "is a consequence"),
    (&["nnf", "~(p | q)"], "¬p ∧ ¬q"),
    (&["cnf", "p | q & r", "--sets"], "{{p, q}, {p, r}}"),
    (&["cnf", "p & p", "--by", "table"], "p"),
    (&["dnf", "p f\n0 1\n1 0", "--from-table"], "¬p"),
    (&["tseitin", "p | r"], "q1 ∧ (¬p ∨ q1)"),
    (&["3cnf", "p"], "(p1 ∨ ¬p)"),
    (&["resolution", "p, ~p"], "3. □    from 1 and 2 on p"),
    (&["resolution", "p | ~p", "--valid"], "The formula is valid."),
    (&["saturate", "p | q, ~p | ~q", "--keep-tautologies"], "{q ∨ ¬q, p ∨ ¬p}"),
    (&["sequent", "p & q |- q"], "└─ p, q ⊢ q   (Axiom)"),
    (&["quine", "p & ~p", "--by", "simplification"], "[p := ⊥] ⊥   False"),
    (&["sudoku", "3..2/.41./.32./4..1"], "3 1 │ 4 2"),
    (&["check", "nnf", "~~p", "p"], "The answer is right."),
];

#[test]
fn every_method_answers_and_has_a_longer_trace() {
    for (arguments, expected) in EVERY_METHOD {
        let with = |options: &[&str]| logic(&[arguments, options].concat()).success().stderr("");
        let plain = stdout(with(&[]).stdout(contains(expected)));
        let traced = stdout(with(&["--trace"]));
        assert!(traced.len() > plain.len(), "{arguments:?}");
        let lines = json!(traced.lines().collect::<Vec<_>>());
        assert_eq!(json(with(&["--trace", "--json"]))["trace"], lines);
        with(&["--trace", "--latex"]).stdout(contains(r"\end{document}"));
    }
}

#[test]
fn french_changes_the_words_and_not_the_json() {
    logic(&["valid", "p ou q", "--lang", "fr"])
        .stdout("La formule n'est pas valide.\nContre-modèle : (p ↦ F, q ↦ F)\n");
    logic(&["table", "p", "--lang", "fr"]).stdout("p\n─\nF\nV\n");
    logic(&["sat", "p et", "--lang", "fr"]).code(2).stderr(contains("il manque une formule"));
    for (arguments, _) in EVERY_METHOD {
        let answer = |lang| stdout(logic(&[arguments, &["--json", "--lang", lang]].concat()));
        assert_eq!(answer("fr"), answer("en"));
    }
}

#[test]
fn trees_go_to_graphviz() {
    let drawn: [&[&str]; 5] = [
        &["tree", "p & q"],
        &["quine", "p & q"],
        &["sequent", "p |- p | q"],
        &["resolution", "p & ~p"],
        &["valid", "p | ~p", "--by", "sequent"],
    ];
    for arguments in drawn {
        logic(&[arguments, &["--dot"]].concat()).success().stdout(contains("n0 -> n1"));
    }
}

#[test]
fn a_view_that_does_not_apply_is_refused() {
    logic(&["cnf", "p", "--dot"]).code(2).stdout("").stderr(contains("has no tree"));
    logic(&["dnf", "p", "--dimacs"]).code(2).stdout("").stderr(contains("is no CNF"));
    logic(&["--latex", "cnf", "p", "--json"]).code(2).stderr(contains("only one of"));
}

#[test]
fn a_limit_ends_with_code_2_and_names_the_method_to_use() {
    let wide = (0..30).map(|at| format!("x{at}")).collect::<Vec<_>>().join(" | ");
    logic(&["sat", &wide, "--by", "table"]).code(2).stderr(contains("--by cdcl"));
    logic(&["sat", &wide]).success();
}
