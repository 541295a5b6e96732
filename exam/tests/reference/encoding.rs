use crate::oracle::{padded, small_formulas};
use exam::Formula;

#[track_caller]
fn assert_rejected(rows: &[&[i32]], message: &str) {
    let error = Formula::from_rows(rows.iter().map(|row| row.to_vec()).collect()).unwrap_err();
    assert_eq!(error.to_string(), message);
    assert!(message.starts_with(&format!("row {}, cell {}:", error.row, error.cell)));
    assert!(error.text().fr.starts_with(&format!("ligne {}, case {} :", error.row, error.cell)));
}

#[test]
fn slack_may_hold_anything_and_is_kept() {
    for (n, clauses) in small_formulas() {
        let formula = Formula::from_rows(padded(n, &clauses)).unwrap();
        assert_eq!(formula.clauses().collect::<Vec<_>>(), clauses);
        assert_eq!(formula.into_rows(), padded(n, &clauses));
    }
}

#[test]
fn row_zero_must_hold_two_counts() {
    let cause = "row 0 must hold the number of clauses, then of variables";
    assert_rejected(&[], &format!("row 0, cell 0: {cause}"));
    assert_rejected(&[&[0]], &format!("row 0, cell 1: {cause}"));
}

#[test]
fn a_count_is_not_negative() {
    assert_rejected(&[&[-1, 2]], "row 0, cell 0: a count cannot be negative");
    assert_rejected(&[&[0, -2]], "row 0, cell 1: a count cannot be negative");
}

#[test]
fn announced_clauses_must_be_there() {
    assert_rejected(
        &[&[2, 1], &[1, 1]],
        "row 0, cell 0: 2 clauses are announced, but the rows that follow number 1",
    );
}

#[test]
fn a_clause_is_not_empty() {
    for row in [&[][..], &[0, 1], &[-1, 1]] {
        assert_rejected(
            &[&[2, 1], &[1, 1], row],
            "row 2, cell 0: a clause starts with its length, which is at least 1",
        );
    }
}

#[test]
fn announced_literals_must_be_there() {
    assert_rejected(
        &[&[1, 3], &[3, 1, 2]],
        "row 1, cell 0: the length is 3, but the cells that follow number 2",
    );
}

#[test]
fn a_literal_is_of_a_known_variable() {
    for value in [0, 3, -3, i32::MIN] {
        assert_rejected(
            &[&[1, 2], &[2, 1, value]],
            &format!("row 1, cell 2: {value} is not a literal of the variables 1 to 2"),
        );
    }
}

#[test]
fn the_first_repeat_of_a_variable_is_named() {
    assert_rejected(&[&[1, 2], &[2, 1, 1]], "row 1, cell 2: variable 1 is already in this clause");
    assert_rejected(
        &[&[1, 2], &[4, 1, 2, -2, 1]],
        "row 1, cell 3: variable 2 is already in this clause",
    );
}
