//! Results go on to `solve` and `maxsat`.

use crate::{json, logic, run, stdout};

#[test]
fn a_cnf_can_be_piped_to_solve_and_maxsat() {
    for (formula, satisfiable) in [
        ("p <-> (p & r)", true),
        ("(p -> q) & p & ~q", false),
        ("p & p | ~p & p", true),
        ("c & (v | p_{1,2}) & (été' -> x1)", true),
        ("p | ~p", true),
        ("false", false),
    ] {
        for method in ["cnf", "tseitin", "3cnf"] {
            for view in [&[][..], &["--dimacs"]] {
                let cnf = stdout(logic(&[&[method, formula], view].concat()).success());
                let solved = json(run(&["solve", "-", "--json"], cnf.clone()).success());
                assert_eq!(solved["satisfiable"], satisfiable, "{cnf}");
                let best = json(run(&["maxsat", "-", "--json"], cnf.clone()).success());
                assert_eq!(best["optimum"] == best["clauses"], satisfiable, "{cnf}");
            }
        }
    }
}

#[test]
fn solve_finds_the_grid_in_a_sudoku_s_encoding() {
    let dimacs = stdout(logic(&["sudoku", "3..2/.41./.32./4..1", "--dimacs"]).success());
    let solved = json(run(&["solve", "-", "--json"], dimacs).success());
    let literals = solved["valuation"].as_array().unwrap().iter().map(|l| l.as_i64().unwrap());
    let cells: String =
        literals.filter(|&l| l > 0).map(|l| ((l - 1) % 4 + 1).to_string()).collect();
    assert_eq!(cells, "3142241313244231");
}
