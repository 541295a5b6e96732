//! Linear methods do not recurse, and exponential ones stop.

use crate::{chain, json, parse, text};
use exam::course::{self, Answer, Form, Method, QuineVersion};
use exam::text::Text;

/// Even a frame of 16 bytes for each level would not fit.
const DEPTH: usize = 20_000;
const STACK: usize = 256 << 10;

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK).spawn(work).unwrap().join().unwrap();
}

#[test]
fn deep_formulas_are_read_printed_evaluated_encoded_and_dropped() {
    on_a_small_stack(|| {
        let name = |at| format!("x{at}");
        for (source, clauses) in [
            (chain(DEPTH, " -> ", name), 3 * DEPTH - 2),
            (chain(DEPTH, " & ", name), 3 * DEPTH - 2),
            (format!("{}p{}", "~(".repeat(DEPTH), ")".repeat(DEPTH)), 1),
        ] {
            let formula = parse(&source);
            assert_eq!(parse(&formula.to_string()).size(), formula.size());
            assert!(formula.value(|_| true));
            let dimacs = course::tseitin(&formula, false).unwrap().dimacs().unwrap();
            assert_eq!(dimacs.lines().filter(|line| line.ends_with(" 0")).count(), clauses);
        }
    });
}

#[test]
fn the_other_linear_methods_take_deep_formulas() {
    on_a_small_stack(|| {
        let formula = parse(&chain(DEPTH, " -> ", |at| format!("x{at}")));
        assert_eq!(json(course::describe(&formula, false))["height"], DEPTH - 1);
        let clause = text(course::normal_form(&formula, Form::Conjunctive, false));
        assert_eq!(clause, text(course::negation_normal_form(&formula, false)));
        assert!(
            course::three_cnf(&formula, false).unwrap().dimacs().unwrap().lines().count() > DEPTH
        );
        assert!(
            text(course::substitute(&formula, "x1", &parse("y"), false)).starts_with("y → (x2")
        );
        for method in [Method::Dnf, Method::Cnf, Method::Cdcl] {
            assert_eq!(json(course::valid(&formula, Some(method), false))["valid"], false);
        }
    });
}

#[track_caller]
fn assert_refused(answer: Result<Answer, Text>, limit: &str, instead: &str) {
    let refusal = answer.unwrap_err();
    assert!(refusal.en.contains(limit) && refusal.en.contains(instead), "{refusal}");
    assert!(refusal.fr.contains("limite") && refusal.fr.contains(instead), "{}", refusal.fr);
}

#[test]
fn tables_and_normal_forms_stop_and_name_a_method_that_works() {
    let parity = parse(&chain(40, " <-> ", |at| format!("x{at}")));
    assert_refused(course::truth_table(&parity, false), "16 variables", "--by cdcl");
    assert_refused(course::valid(&parity, Some(Method::Table), false), "22 variables", "--by cdcl");
    assert_refused(course::negation_normal_form(&parity, false), "10,000,000 symbols", "tseitin");
    assert_eq!(json(course::valid(&parity, None, false))["valid"], false);

    let side = |name| chain(2000, " & ", |at| format!("{name}{at}"));
    let product = parse(&format!("{} | {}", side("x"), side("y")));
    assert_refused(
        course::normal_form(&product, Form::Conjunctive, false),
        "5,000,000 literals",
        "tseitin",
    );
}

/// `holes + 1` pigeons do not fit, and resolution takes exponentially long to see it.
fn pigeons(holes: usize) -> String {
    let somewhere = chain(holes + 1, ",", |p| chain(holes, "|", |h| format!("x_{p}_{h}")));
    let apart =
        |h| chain(holes, ",", |p| chain(p, ",", |q| format!("~x_{}_{h} | ~x_{q}_{h}", p + 1)));
    format!("{somewhere},{}", chain(holes, ",", apart))
}

#[test]
fn resolution_stops_and_names_a_method_that_works() {
    let formula = parse(&pigeons(6));
    assert_refused(course::saturate(&formula, false, false), "3,000 clauses", "--by cdcl");
    assert_refused(course::resolution(&formula, false), "200,000 clauses", "--by cdcl");
    assert_eq!(
        json(course::satisfiable(&formula, Some(Method::Cdcl), false))["satisfiable"],
        false
    );
}

#[test]
fn a_working_that_nobody_could_read_is_refused_or_cut_short() {
    let long = parse(&chain(2000, " & ", |at| format!("{}{at}", "x".repeat(50))));
    assert_refused(course::tseitin(&long, true), "10,000,000 characters", "--trace");
    assert_refused(
        course::quine(&long, QuineVersion::Sets, false),
        "10,000,000 characters",
        "--trace",
    );
    let parity =
        json(course::normal_form(&parse("a <-> b <-> c <-> d <-> e"), Form::Conjunctive, true));
    assert_eq!(parity["steps_complete"], false);
    assert_eq!(parity["clauses"].as_array().unwrap().len(), 16);
}

#[test]
fn quine_and_sequents_stop_and_name_a_method_that_works() {
    let long = parse(&chain(11_000, " | ", |at| format!("~x{at}")));
    let by_quine = course::satisfiable(&long, Some(Method::Quine), false);
    assert_refused(by_quine, "50,000,000 symbols", "--by cdcl");
    let deep = parse(&chain(6500, " | ", |_| "p".into()));
    let by_sequents = course::satisfiable(&deep, Some(Method::Sequent), false);
    assert_refused(by_sequents, "20,000,000 formulas", "--by cdcl");
}
