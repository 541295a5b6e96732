use crate::oracle::best_score;
use exam::generate::{Kind, Request};
use exam::methods::reduction;
use exam::{Cnf, Formula};

fn request(kind: Kind, variables: usize, seed: u64) -> Request {
    Request { kind, variables, clauses: None, length: 3, seed }
}

fn drawn(kind: Kind) -> impl Iterator<Item = Cnf> {
    (0..40).map(move |seed| request(kind, 4 + seed as usize % 5, seed).draw().unwrap())
}

fn missed(formula: &Cnf) -> usize {
    formula.clauses().len() - best_score(formula.variables(), formula.clauses())
}

#[test]
fn clauses_have_the_length_and_number_asked_for() {
    for kind in [Kind::Uniform, Kind::Planted, Kind::Unsatisfiable, Kind::Trap] {
        let formula =
            Request { clauses: Some(70), length: 4, ..request(kind, 7, 1) }.draw().unwrap();
        assert!(Formula::from_clauses(7, formula.clauses()).is_ok());
        assert_eq!(formula.clauses().iter().map(Vec::len).collect::<Vec<_>>(), [4; 70]);
    }
}

#[test]
fn each_kind_keeps_its_promise() {
    assert!(drawn(Kind::Planted).all(|formula| missed(&formula) == 0));
    assert!(drawn(Kind::Unsatisfiable).all(|formula| missed(&formula) > 0));
    assert!(
        drawn(Kind::OneOcc)
            .chain(drawn(Kind::Cycle))
            .all(|formula| reduction::check(&formula).is_ok())
    );
    for formula in drawn(Kind::Trap) {
        assert_eq!(missed(&formula), 0);
        assert!(exam::heuristique(&mut formula.encoded().into_rows()).0 < formula.clauses().len());
    }
}

#[test]
fn eight_clauses_are_enough_to_be_unsatisfiable() {
    for seed in 0..40 {
        let formula =
            Request { clauses: Some(8), ..request(Kind::Unsatisfiable, 7, seed) }.draw().unwrap();
        assert_eq!(missed(&formula), 1);
    }
}

#[test]
fn what_cannot_be_drawn_is_refused_with_its_cause() {
    let cause = |request: Request| request.draw().unwrap_err().en;
    assert!(cause(request(Kind::Uniform, 2, 1)).contains("between 1 and the number of variables"));
    assert!(cause(request(Kind::Cycle, 1, 1)).contains("at least 2 literals"));
    assert!(cause(request(Kind::Cycle, 2_000_000_000, 1)).contains("too many variables"));
    assert!(
        cause(Request { length: 90, ..request(Kind::Uniform, 99, 1) }).contains("too many clauses")
    );
    assert!(
        cause(Request { clauses: Some(7), ..request(Kind::Unsatisfiable, 5, 1) })
            .contains("at least 2^3")
    );
    assert!(
        cause(Request { clauses: Some(1), ..request(Kind::Trap, 5, 1) }).contains("more clauses")
    );
}
