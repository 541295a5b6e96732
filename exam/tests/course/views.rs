//! LaTeX and Graphviz.

use crate::{FOUR_CLAUSES, MURDER, parse};
use exam::course::{self, Answer, Exercise, Form, Method, QuineVersion, Sequent};
use exam::text::Lang;

fn traces() -> Vec<Answer> {
    let formula = parse("(x_1 -> long_name') & ~(φ <-> true)");
    let answers = [
        course::describe(&formula, true),
        course::subformulas(&formula, true),
        course::syntax_tree(&formula, true),
        course::substitute(&formula, "x_1", &formula, true),
        course::evaluate(&parse("p"), "p=1", true),
        course::truth_table(&formula, true),
        course::negation_normal_form(&formula, true),
        course::normal_form(&formula, Form::Disjunctive, true),
        course::tseitin(&formula, true),
        course::three_cnf(&formula, true),
        course::valid(&formula, Some(Method::Cnf), true),
        course::quine(&formula, QuineVersion::Sets, true),
        course::resolution_of_negation(&parse(MURDER), true),
        course::saturate(&parse(FOUR_CLAUSES), false, true),
        course::prove(&Sequent::parse("p | q |- p & q").unwrap(), true),
        course::sudoku("3..2/.41./.32./4..1", true),
        course::check_formula(Exercise::Cnf, &formula, &parse("a -> b"), true),
        course::check_refutation(&parse(FOUR_CLAUSES), "p | q\n~p | ~q\n□ (1, 2)", true),
    ];
    answers.into_iter().map(Result::unwrap).collect()
}

#[test]
fn latex_is_balanced_and_holds_no_sign_that_pdflatex_lacks() {
    for answer in traces() {
        assert!(answer.latex(Lang::En).is_ascii(), "{}", answer.latex(Lang::En));
        let document =
            answer.latex(Lang::Fr).replace(r"\\", "").replace(r"\{", "").replace(r"\}", "");
        assert!(document.chars().all(|c| c <= 'ÿ'), "{document}");
        assert_eq!(document.matches('{').count(), document.matches('}').count(), "{document}");
        assert_eq!(document.matches('[').count(), document.matches(']').count(), "{document}");
        assert_eq!(document.matches('$').count() % 2, 0, "{document}");
        assert!(!answer.text(Lang::Fr).contains('$'));
    }
}

#[test]
fn a_formula_in_latex_reads_back() {
    let formula = parse("~p_1_2 & (pluie -> φ) | (x' <-> false)");
    let document = course::negation_normal_form(&formula, false).unwrap().latex(Lang::En);
    let math = document.split('$').nth(1).unwrap();
    assert!(math.starts_with(r"(\neg p_{1,2} \wedge (\neg \mathit{pluie} \vee \varphi"), "{math}");
    assert_eq!(parse(math).to_string(), "(¬p_1_2 ∧ (¬pluie ∨ φ)) ∨ ¬x'");
}

#[test]
fn a_proof_in_latex_has_its_premises_before_their_conclusion() {
    let answer = course::prove(&Sequent::parse("p, q |- p & q").unwrap(), false).unwrap();
    let document = answer.latex(Lang::Fr).replace(r"\allowbreak ", "");
    let expected = r"\AxiomC{}\RightLabel{\scriptsize (Axiome)}\UnaryInfC{$p,q \vdash p$}
\AxiomC{}\RightLabel{\scriptsize (Axiome)}\UnaryInfC{$p,q \vdash q$}
\RightLabel{\scriptsize ($\wedge$D)}\BinaryInfC{$p,q \vdash p \wedge q$}";
    assert!(document.contains(expected) && document.contains("{bussproofs}"), "{document}");
    assert!(!document.contains("forest"));
}

#[test]
fn a_graph_has_a_node_for_each_occurrence() {
    let graph = course::syntax_tree(&parse("p & ~p"), false).unwrap().graphviz(Lang::En).unwrap();
    for line in ["n0 [label=\"∧\"]", "n0 -> n1;", "n0 -> n2;", "n2 -> n3;", "n3 [label=\"p\"]"] {
        assert!(graph.contains(line), "{graph}");
    }
    assert_eq!(traces().iter().filter_map(|answer| answer.graphviz(Lang::En)).count(), 4);
}
