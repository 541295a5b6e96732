use crate::{assert_all, marked};
use exam::paper::Paper;
use exam::written::Verdict::{Correct, NeedsReview, Wrong};

#[test]
fn the_run_is_read_among_its_diffs() {
    assert_all(
        "q13",
        Correct,
        &[
            "t = 0 puis x = 1, 6 clauses satisfaites",
            "t=F, x=V : 6/7",
            "t false, then x true; 6 clauses",
            "t <- faux ; x <- vrai ; total 6",
            "t = 0 (3 clauses), x = 1 (3 clauses), soit 3 + 3 = 6 clauses sur 7",
            "diff(F1,x) = 1, diff(F1,y) = 0, diff(F1,z) = 1, diff(F1,t) = -2. On choisit t = 0 : 3 clauses satisfaites.\n\
         F' = (x∨y∨z)∧(x∨¬y∨z)∧¬x∧(x∨¬y∨¬z)\n diff(x) = 2, diff(y) = -1, diff(z) = 1, x = 1 : 3 clauses.\n\
         On a satisfait 6 clauses avec (1, y, z, 0).",
            "1. diff : x=1, y=0, z=1, t=-2 donc t=0\n2. diff : x=2, y=-1, z=1 donc x=1\nTotal : 6",
            "diff = (1, 0, 1, -2) -> t = faux\n diff = (2, -1, 1, 0) -> x = vrai\n 6 clauses satisfaites, alors que max(F1) = 7",
            "On donne la valeur faux à t, puis la valeur vrai à x. Résultat : 6, avec (1,0,0,0).",
            "t=0, x=1, y=1, z=0 : satisfies 6 of the 7 clauses",
        ],
    );
}

#[test]
fn an_illegal_choice_or_another_total_is_wrong() {
    assert_all(
        "q13",
        Wrong,
        &[
            "t = 1 puis x = 1, 6 clauses",
            "t = 0, x = 0, z = 1, y = 0 : 7 clauses satisfaites",
            "t = 0 puis x = 1, 7 clauses satisfaites",
            "t=0, x=1, total 5",
        ],
    );
}

#[test]
fn a_run_that_is_not_shown_is_reviewed() {
    assert_all(
        "q13",
        NeedsReview,
        &[
            "6",
            "t = 0 puis x = 1",
            "(1,0,0,0), 6 clauses",
            "x = 1, t = 0, 6 clauses",
            "t = 0 (3 clauses), x = 1 (3 clauses)",
            "diff(t) = -3, t = 0, x = 1, total 6",
            "x: 1 y: 0 z: 1 t: -2, on prend t puis x, 6 clauses",
        ],
    );
}

#[test]
fn every_tie_break_and_either_value_at_zero_is_right() {
    let paper = Paper::from_toml("f1 = '(x | y) & (~x | ~y)'").unwrap();
    for run in ["x=0, y=1", "x=1, y=0", "y=0, x=1", "y=1, x=0"] {
        assert_eq!(
            marked(&paper, "", &format!("Q13 {run}, total 2"), "q13").verdict,
            Correct,
            "{run}"
        );
    }
    assert_eq!(marked(&paper, "", "Q13 x=1, y=1, total 1", "q13").verdict, Wrong);
}
