//! Sudoku grids.

use crate::{json, text};
use exam::course::sudoku;
use serde_json::json;
use std::collections::BTreeSet;

const SMALL: &str = "3..2\n.41.\n.32.\n4..1";

#[test]
fn the_course_s_grid_has_one_solution_however_it_is_saved() {
    let solved = json!([[3, 1, 4, 2], [2, 4, 1, 3], [1, 3, 2, 4], [4, 2, 3, 1]]);
    for grid in [
        SMALL,
        "3002041003204001",
        "3..2/.41./.32./4..1",
        "3..2,.41.,.32.,4..1",
        "3\t\t\t2\n\t4\t1\n\t3\t2\t\n4\t\t\t1",
        "Grille 1;;;\n;;;\n3;;;2;\n;4;1;;\n;3;2;;\n\"4\";\"\";;1;\n;;;",
        "+-----+-----+\n| 3 _ | _ 2 |\n| _ 4 | 1 _ |\n+-----+-----+\n| _ 3 | 2 _ |\n| 4 _ | _ 1 |",
        "3;;;2\n;4;1;\n;3;2;\n4;;;1\n;;;\n;;;\n;;;\n;;;\n;;;",
        "```\n3.0,,,2.0\n,4.0,1.0,\n,3.0,2.0,\n4.0,,,1.0\n```",
        "3--2\n-41-\n-32-\n4--1",
        "[[3, 0, 0, 2],\n [0, 4, 1, 0],\n [0, 3, 2, 0],\n [4, 0, 0, 1]]",
    ] {
        let answer = json(sudoku(grid, false));
        assert_eq!((&answer["grid"], &answer["unique"]), (&solved, &json!(true)), "{grid}");
    }
}

#[test]
fn an_empty_row_is_a_row() {
    for grid in ["1;2;;\n;;;\n;;;\n;;;", "12--\n----\n----\n----", "xxxx\n12xx\nxxxx\nxxxx"] {
        let answer = json(sudoku(grid, false));
        assert_eq!((&answer["satisfiable"], &answer["unique"]), (&json!(true), &json!(false)));
        assert_ne!(answer["grid"], answer["other_grid"]);
        assert_eq!(answer["other_grid"][usize::from(grid.starts_with('x'))][1], 2);
    }
}

#[test]
fn a_large_grid_is_completed_by_the_rules() {
    let full = |at: usize| (at / 9 % 3 * 3 + at / 27 + at % 9) % 9 + 1;
    let given: Vec<usize> = (0..81).map(|at| if at * at % 7 < 2 { full(at) } else { 0 }).collect();
    let answer = json(sudoku(&given.iter().map(usize::to_string).collect::<String>(), false));
    let cells = serde_json::from_value::<Vec<Vec<usize>>>(answer["grid"].clone()).unwrap().concat();
    assert!(given.iter().zip(&cells).all(|(&given, &cell)| given == 0 || given == cell));
    let groups: [fn(usize) -> usize; 3] = [|at| at / 9, |at| at % 9, |at| at / 27 * 3 + at % 9 / 3];
    for group in groups {
        assert_eq!((0..81).map(|at| (group(at), cells[at])).collect::<BTreeSet<_>>().len(), 81);
    }
    assert!(cells.iter().all(|cell| (1..=9).contains(cell)));
    assert_eq!(answer["variable_count"], 729);
}

#[test]
fn the_encoding_of_an_empty_small_grid_has_the_288_grids_as_its_models() {
    let dimacs = sudoku(&".".repeat(16), false).unwrap().dimacs().unwrap();
    assert!(dimacs.contains("c 7 = p_1_2_3\n") && dimacs.contains("p cnf 64 384\n"));
    let mut clauses = exam::notation::read(&dimacs).unwrap().formula.clauses().to_vec();
    while let Some(model) = exam::cdcl::solve(64, &clauses) {
        clauses.push((1..=64).map(|at| exam::encoding::literal(at, !model[at])).collect());
    }
    assert_eq!(clauses.len() - 384, 288);
}

#[test]
fn a_grid_that_breaks_a_rule_has_no_solution() {
    assert_eq!(text(sudoku("1.../.1../..../....", false)), "The grid has no solution.");
}

#[test]
fn a_misshapen_grid_is_refused_with_its_line() {
    for (grid, expected) in [
        ("3..2\n.41\n.32.\n4..1", "line 2: a row of this grid has 4 cells, not 3"),
        ("3..2\n.41.\n.52.\n4..1", "line 3: 5 is too large"),
        ("3..2\n.4a.\n.32.\n4..1", "line 2: `a` is neither"),
        ("NaN,,,2\n,4,1,\n,3,2,\n4,,,1", "line 1: `N` is neither"),
        ("3..2\n.41.\n.32.", "rows found: 3"),
    ] {
        let error = sudoku(grid, false).unwrap_err();
        assert!(error.en.contains(expected), "{grid}: {error}");
    }
}
