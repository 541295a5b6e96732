use crate::oracle::*;
use exam::generate::{Kind, Request};
use exam::*;

#[test]
fn valeur_clause_and_place_read_only_the_literals() {
    for clause in all_clauses(4) {
        let row = &padded(4, std::slice::from_ref(&clause))[1];
        for bits in 0..16 {
            for junk in [false, true] {
                assert_eq!(valeur_clause(row, &valuation(4, bits, junk)), satisfies(&clause, bits));
            }
        }
        for literal in [-4, -3, -2, -1, 1, 2, 3, 4] {
            match place(row, literal) {
                0 => assert!(!clause.contains(&literal)),
                position => assert_eq!(clause[position - 1], literal),
            }
        }
    }
}

#[test]
fn satisfait_formule_is_true_when_every_clause_is() {
    for (n, clauses) in small_formulas() {
        for bits in 0..1 << n {
            let expected = score(&clauses, bits) == clauses.len();
            assert_eq!(
                satisfait_formule(&padded(n, &clauses), &valuation(n, bits, !expected)),
                expected
            );
        }
    }
}

#[test]
fn resoudre_rec_extends_exactly_the_prefixes_of_solutions() {
    for (n, clauses) in small_formulas() {
        let rows = padded(n, &clauses);
        let solutions: Vec<u32> =
            (0..1 << n).filter(|&bits| score(&clauses, bits) == clauses.len()).collect();
        for (k, start) in (0..=n).flat_map(|k| (0..1 << n).map(move |start| (k, start))) {
            let prefix = |bits: u32| bits % (1 << k);
            let mut cells = valuation(n, start, true);
            let found = resoudre_rec(&rows, &mut cells, k);
            assert_eq!(
                found,
                solutions.iter().any(|&bits| prefix(bits) == prefix(start)),
                "{clauses:?}"
            );
            assert_eq!(prefix(bits(n, &cells)), prefix(start));
            assert!(!found || solutions.contains(&bits(n, &cells)));
        }
    }
}

#[test]
fn resoudre_agrees_with_the_truth_table_and_with_the_sat_library() {
    for (n, clauses) in formulas() {
        let (result, library) = (resoudre(&padded(n, &clauses)), cdcl::solve(n, &clauses));
        assert_eq!(result[0], best_score(n, &clauses) == clauses.len(), "{clauses:?}");
        assert_eq!(result[0], library.is_some(), "{clauses:?}");
        for solution in library.iter().flat_map(|library| [library, &result]) {
            assert_eq!(score(&clauses, bits(n, solution)), clauses.len());
        }
    }
    let satisfiable =
        random_formulas(200).filter(|(n, clauses)| cdcl::solve(*n, clauses).is_some());
    assert!((50..=150).contains(&satisfiable.count()), "both outcomes must be tried");
}

#[test]
fn supprimer_variable_removes_that_literal_alone() {
    for clause in all_clauses(4) {
        for i in 1..=clause.len() {
            let (mut rows, mut expected) =
                (padded(4, std::slice::from_ref(&clause)), clause.clone());
            supprimer_variable(&mut rows[1], i);
            expected.remove(i - 1);
            assert_eq!(decoded(&rows), sorted(vec![expected]));
        }
    }
}

#[test]
fn supprimer_clause_removes_that_clause_alone() {
    for (n, clauses) in small_formulas() {
        for i in 1..=clauses.len() {
            let (mut rows, mut expected) = (padded(n, &clauses), clauses.clone());
            supprimer_clause(&mut rows, i);
            expected.remove(i - 1);
            assert_eq!((decoded(&rows), rows[0][1]), (sorted(expected), n as i32));
        }
    }
}

#[test]
fn calculer_diff_counts_the_occurrences() {
    for (n, clauses) in formulas() {
        let expected: Vec<i32> = (1..=n as i32).map(|a| diff(&clauses, a)).collect();
        assert_eq!(calculer_diff(&padded(n, &clauses))[1..], expected);
    }
}

#[test]
fn simplifier_counts_satisfied_clauses_and_drops_emptied_ones() {
    for (n, clauses) in formulas() {
        for literal in (1..=n as i32).flat_map(|a| [a, -a]) {
            let mut rows = padded(n, &clauses);
            let count = simplifier(&mut rows, literal.unsigned_abs() as usize, literal > 0);
            assert_eq!(count, clauses.iter().filter(|clause| clause.contains(&literal)).count());
            assert_eq!(
                (decoded(&rows), rows[0][1]),
                (sorted(simplified(&clauses, literal)), n as i32)
            );
        }
    }
}

/// Whether some run that the paper allows gives these values.
fn is_legal(clauses: &[Vec<i32>], valuation: &[bool]) -> bool {
    let variables = || clauses.iter().flatten().map(|literal| literal.abs());
    let Some(greatest) = variables().map(|a| diff(clauses, a).abs()).max() else { return true };
    let mut literals = variables().map(|a| if valuation[a as usize] { a } else { -a });
    literals.any(|l| diff(clauses, l) == greatest && is_legal(&simplified(clauses, l), valuation))
}

#[test]
fn heuristique_is_a_legal_run_and_counts_what_its_valuation_satisfies() {
    for (n, clauses) in formulas() {
        let (count, valuation) = heuristique(&mut padded(n, &clauses));
        assert_eq!(count, score(&clauses, bits(n, &valuation)), "{clauses:?}");
        assert!(is_legal(&clauses, &valuation), "{clauses:?}");
    }
}

/// Checks every 1-occ formula made of `chosen` and of some of `clauses`, and counts them.
fn solve_every_one_occ(n: usize, chosen: &mut Clauses, clauses: &[Vec<i32>]) -> usize {
    let solution = calculer_solution(&padded(n, chosen));
    assert_eq!(score(chosen, bits(n, &solution)), chosen.len(), "{chosen:?}");
    let mut count = 1;
    for (index, clause) in clauses.iter().enumerate() {
        if clause.len() > 1 && !chosen.iter().flatten().any(|literal| clause.contains(literal)) {
            chosen.push(clause.clone());
            count += solve_every_one_occ(n, chosen, &clauses[index + 1..]);
            chosen.pop();
        }
    }
    count
}

#[test]
fn calculer_solution_solves_every_one_occ_formula_of_five_variables() {
    assert!(solve_every_one_occ(5, &mut Vec::new(), &all_clauses(5)) > 10_000);
}

#[test]
fn calculer_solution_solves_long_formulas_on_a_small_stack() {
    let solve = || {
        for kind in [Kind::Cycle, Kind::OneOcc] {
            let formula = Request { kind, variables: 30_000, clauses: None, length: 3, seed: 1 }
                .draw()
                .unwrap();
            let solution = calculer_solution(&formula.encoded());
            let holds = |clause: &Vec<i32>| {
                clause.iter().any(|&l| solution[l.unsigned_abs() as usize] == (l > 0))
            };
            assert!(formula.clauses().iter().all(holds));
        }
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(solve).unwrap().join().unwrap();
}
