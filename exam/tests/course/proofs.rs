//! Independent checkers of every kind of proof that the library gives.

use crate::oracle::{Clause, Tree, clauses, complement, environments, holds, samples};
use crate::{FOUR_CLAUSES, MURDER, json, parse};
use exam::course::{self, Form, QuineVersion, Sequent};
use serde_json::{Value, json};
use std::collections::BTreeSet;

fn resolvents(a: &Clause, b: &Clause) -> Vec<Clause> {
    let on = |pivot: &String| {
        let (a, b) = (a - &[pivot.clone()].into(), b - &[complement(pivot)].into());
        &a | &b
    };
    a.iter().filter(|literal| b.contains(&complement(literal))).map(on).collect()
}

fn is_refutation(steps: &Value, given: &[Clause]) -> bool {
    let mut known: Vec<Clause> = Vec::new();
    for step in steps.as_array().unwrap() {
        let clause: Clause = serde_json::from_value(step["clause"].clone()).unwrap();
        let follows = match serde_json::from_value::<[usize; 2]>(step["from"].clone()) {
            Ok([a, b]) => resolvents(&known[a - 1], &known[b - 1]).contains(&clause),
            Err(_) => given.contains(&clause),
        };
        if !follows {
            return false;
        }
        known.push(clause);
    }
    known.last().is_some_and(Clause::is_empty)
}

/// Random formulas that are unsatisfiable or nearly so.
fn constrained(stream: u64, count: usize) -> impl Iterator<Item = Tree> {
    let parts: Vec<Tree> = samples(stream, 5 * count, 4).collect();
    let and = |a: Tree, b: Tree| Tree::Binary('∧', a.into(), b.into());
    (0..count).map(move |at| parts[5 * at..5 * at + 5].iter().cloned().reduce(and).unwrap())
}

#[test]
fn refutations_are_correct() {
    let mut refuted = 0;
    for tree in constrained(10, 300) {
        let formula = parse(&tree.to_string());
        let answer = course::resolution(&formula, false).unwrap();
        let given =
            clauses(&json(course::normal_form(&formula, Form::Conjunctive, false))["clauses"]);
        let (written, steps) = (answer.text(exam::text::Lang::Fr), &json(Ok(answer))["refutation"]);
        assert_eq!(steps.is_null(), tree.column().contains(&true), "{tree}");
        if !steps.is_null() {
            refuted += 1;
            assert!(is_refutation(steps, &given), "{tree}");
            assert!(course::check_refutation(&formula, &written, false).unwrap().is_right());
        }
    }
    assert!(refuted > 50, "{refuted}");
}

#[test]
fn the_refutation_checker_can_fail() {
    let formula = parse(FOUR_CLAUSES);
    let given = clauses(&json(course::normal_form(&formula, Form::Conjunctive, false))["clauses"]);
    let mut steps = json(course::resolution(&formula, false))["refutation"].clone();
    assert!(is_refutation(&steps, &given) && !is_refutation(&steps, &given[1..]));
    steps[4]["from"] = json!([1, 4]);
    assert!(!is_refutation(&steps, &given));
}

#[test]
fn each_round_of_saturation_adds_exactly_the_new_resolvents() {
    for (index, tree) in constrained(11, 60).enumerate() {
        let keep = index % 4 == 0;
        let answer = json(course::saturate(&parse(&tree.to_string()), keep, false));
        let levels: Vec<BTreeSet<Clause>> =
            serde_json::from_value(answer["levels"].clone()).unwrap();
        let mut known = levels[0].clone();
        for level in levels[1..].iter().chain([&BTreeSet::new()]) {
            let pairs = known.iter().flat_map(|a| known.iter().flat_map(|b| resolvents(a, b)));
            let is_kept = |c: &Clause| keep || c.iter().all(|l| !c.contains(&complement(l)));
            assert_eq!(&(&pairs.filter(is_kept).collect() - &known), level, "{tree}");
            known.extend(level.iter().cloned());
        }
    }
}

type Sides = (BTreeSet<Tree>, BTreeSet<Tree>);

fn sides(node: &Value) -> Sides {
    let side = |key| {
        node[key].as_array().unwrap().iter().map(|f| Tree::read(f.as_str().unwrap())).collect()
    };
    (side("left"), side("right"))
}

fn is_proof(nodes: &Value, at: usize) -> bool {
    let node = &nodes[at];
    let (mut left, mut right) = sides(node);
    let rule = node["rule"].as_str().unwrap();
    let Some(on) = node["on"].as_str().map(Tree::read) else {
        return rule == "axiom" && !left.is_disjoint(&right);
    };
    let was_there = if rule.ends_with("_left") { left.remove(&on) } else { right.remove(&on) };
    let with = |more_left: &[&Tree], more_right: &[&Tree]| -> Sides {
        let plus = |side: &BTreeSet<Tree>, more: &[&Tree]| {
            side.iter().chain(more.to_vec()).cloned().collect()
        };
        (plus(&left, more_left), plus(&right, more_right))
    };
    let expected = match (rule, &on) {
        ("false_left", Tree::Constant(false)) | ("true_right", Tree::Constant(true)) => vec![],
        ("true_left", Tree::Constant(true)) | ("false_right", Tree::Constant(false)) => {
            vec![with(&[], &[])]
        }
        ("not_left", Tree::Not(a)) => vec![with(&[], &[a])],
        ("not_right", Tree::Not(a)) => vec![with(&[a], &[])],
        ("and_left", Tree::Binary('∧', a, b)) => vec![with(&[a, b], &[])],
        ("and_right", Tree::Binary('∧', a, b)) => vec![with(&[], &[a]), with(&[], &[b])],
        ("or_left", Tree::Binary('∨', a, b)) => vec![with(&[a], &[]), with(&[b], &[])],
        ("or_right", Tree::Binary('∨', a, b)) => vec![with(&[], &[a, b])],
        ("implies_left", Tree::Binary('→', a, b)) => vec![with(&[], &[a]), with(&[b], &[])],
        ("implies_right", Tree::Binary('→', a, b)) => vec![with(&[a], &[b])],
        ("iff_left", Tree::Binary('↔', a, b)) => vec![with(&[a, b], &[]), with(&[], &[a, b])],
        ("iff_right", Tree::Binary('↔', a, b)) => vec![with(&[a], &[b]), with(&[b], &[a])],
        _ => return false,
    };
    let premises: Vec<usize> = serde_json::from_value(node["premises"].clone()).unwrap();
    was_there
        && premises.iter().map(|&premise| sides(&nodes[premise])).eq(expected)
        && premises.iter().all(|&premise| is_proof(nodes, premise))
}

#[test]
fn a_sequent_has_a_correct_proof_exactly_when_it_is_valid() {
    let mut proved = 0;
    for ((a, b), c) in samples(12, 300, 6).zip(samples(13, 300, 4)).zip(samples(14, 300, 7)) {
        let sequent = Sequent::parse(&format!("{a}, {b} |- {c}")).unwrap();
        let tree = &json(course::prove(&sequent, false))["tree"];
        let valid = environments().all(|row| !a.value(&row) || !b.value(&row) || c.value(&row));
        proved += usize::from(valid);
        assert_eq!(is_proof(tree, 0), valid, "{a}, {b} |- {c}");
        assert_eq!(sides(&tree[0]), ([a, b].into(), [c].into()));
    }
    assert!(proved > 50, "{proved}");
}

#[test]
fn the_murder_is_solved_by_resolution_and_by_sequents() {
    let given = json!([["-p", "r"], ["-r", "s"], ["-s", "t"], ["-q", "-t"], ["p"], ["q"]]);
    let negation = parse(MURDER).negated();
    assert_eq!(json(course::normal_form(&negation, Form::Conjunctive, false))["clauses"], given);
    let answer = json(course::resolution_of_negation(&parse(MURDER), false));
    assert!(answer["valid"] == true && is_refutation(&answer["refutation"], &clauses(&given)));

    let sequent = Sequent::parse("p ⇒ r, r ⇒ s, s ⇒ t, q ⇒ ¬t ⊢ p ⇒ ¬q").unwrap();
    let tree = &json(course::prove(&sequent, false))["tree"];
    assert!(is_proof(tree, 0));
    let rules = tree.as_array().unwrap().iter().map(|node| node["rule"].as_str().unwrap());
    let expected =
        format!("implies_right not_right {}not_left axiom", "implies_left axiom ".repeat(4));
    assert_eq!(rules.collect::<Vec<_>>().join(" "), expected);
}

/// The formulas that the named rule makes of `tree` at its root.
fn by_rule(rule: &str, tree: &Tree) -> Vec<Tree> {
    let schemas: &[&str] = match rule {
        "R0" => &["¬¬A = A"],
        "R1" => &["(A ∨ B) ∧ C = (A ∧ C) ∨ (B ∧ C)"],
        "R2" => &["A ∧ (B ∨ C) = (A ∧ B) ∨ (A ∧ C)"],
        "R1'" => &["(A ∧ B) ∨ C = (A ∨ C) ∧ (B ∨ C)"],
        "R2'" => &["A ∨ (B ∧ C) = (A ∨ B) ∧ (A ∨ C)"],
        "R3" => &["¬(A ∧ B) = ¬A ∨ ¬B"],
        "R4" => &["¬(A ∨ B) = ¬A ∧ ¬B"],
        "R5" => &["⊤ ∧ A = A", "A ∧ ⊤ = A", "⊥ ∨ A = A", "A ∨ ⊥ = A"],
        "R6" => &["¬⊤ = ⊥", "⊥ ∧ A = ⊥", "A ∧ ⊥ = ⊥"],
        "R7" => &["¬⊥ = ⊤", "⊤ ∨ A = ⊤", "A ∨ ⊤ = ⊤"],
        "R8" => &["A → B = ¬A ∨ B"],
        "R9" => &["A ↔ B = (A → B) ∧ (B → A)"],
        _ => &[],
    };
    fn bind<'a>(schema: &Tree, tree: &'a Tree) -> Option<Vec<(String, &'a Tree)>> {
        match (schema, tree) {
            (Tree::Variable(name), _) => Some(vec![(name.clone(), tree)]),
            (Tree::Not(schema), Tree::Not(tree)) => bind(schema, tree),
            (Tree::Binary(s, a, b), Tree::Binary(t, c, d)) if s == t => {
                Some([bind(a, c)?, bind(b, d)?].concat())
            }
            _ => (schema == tree).then(Vec::new),
        }
    }
    fn fill(schema: &Tree, bound: &[(String, &Tree)]) -> Tree {
        match schema {
            Tree::Variable(name) => bound.iter().find(|(own, _)| own == name).unwrap().1.clone(),
            Tree::Not(a) => Tree::Not(fill(a, bound).into()),
            Tree::Binary(sign, a, b) => {
                Tree::Binary(*sign, fill(a, bound).into(), fill(b, bound).into())
            }
            Tree::Constant(_) => schema.clone(),
        }
    }
    let apply = |schema: &&str| {
        let (from, to) = schema.split_once(" = ").unwrap();
        Some(fill(&Tree::read(to), &bind(&Tree::read(from), tree)?))
    };
    schemas.iter().filter_map(apply).collect()
}

fn is_step(rule: &str, before: &Tree, after: &Tree) -> bool {
    by_rule(rule, before).contains(after)
        || match (before, after) {
            (Tree::Not(a), Tree::Not(b)) => is_step(rule, a, b),
            (Tree::Binary(s, a, b), Tree::Binary(t, c, d)) if s == t => {
                (a == c && is_step(rule, b, d)) || (b == d && is_step(rule, a, c))
            }
            _ => false,
        }
}

#[test]
fn each_rewriting_step_applies_the_rule_that_it_names_once() {
    let mut rules = BTreeSet::new();
    for tree in samples(15, 150, 5) {
        for form in [Form::Conjunctive, Form::Disjunctive] {
            let answer = json(course::normal_form(&parse(&tree.to_string()), form, true));
            let mut before = tree.clone();
            for step in answer["steps"].as_array().unwrap() {
                let (rule, after) =
                    (step["rule"].as_str().unwrap(), Tree::read(step["formula"].as_str().unwrap()));
                assert!(is_step(rule, &before, &after), "{rule} from {before} to {after}");
                rules.insert(rule.to_owned());
                before = after;
            }
        }
    }
    assert_eq!(rules.len(), 12, "{rules:?}");
}

#[test]
fn each_node_of_quine_s_tree_is_the_formula_under_its_branch() {
    for tree in constrained(16, 40) {
        for version in
            [QuineVersion::Substitution, QuineVersion::Simplification, QuineVersion::Sets]
        {
            let answer = json(course::quine(&parse(&tree.to_string()), version, false));
            let mut branches: Vec<Vec<String>> = Vec::new();
            for node in answer["tree"].as_array().unwrap() {
                let mut branch =
                    node["parent"].as_u64().map_or(vec![], |at| branches[at as usize].clone());
                let sign = if node["value"] == true { "" } else { "-" };
                branch.extend(node["variable"].as_str().map(|name| format!("{sign}{name}")));
                let label = parse(node["formula"].as_str().unwrap());
                for row in environments().filter(|row| branch.iter().all(|l| holds(l, row))) {
                    assert_eq!(label.value(|name| row[name]), tree.value(&row), "{tree}");
                }
                branches.push(branch);
            }
        }
    }
}
