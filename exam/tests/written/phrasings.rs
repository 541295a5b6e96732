//! Answers as a class might word them, awkward ones above all. Each line of `phrasings.tsv` holds a
//! question, the verdict and the answer, with ⏎ for a line end.

use exam::written::Verdict;

#[test]
fn each_phrasing_gets_its_verdict() {
    for line in include_str!("phrasings.tsv").lines() {
        let [id, verdict, answer] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let expected = match verdict {
            "correct" => Verdict::Correct,
            "wrong" => Verdict::Wrong,
            "review" => Verdict::NeedsReview,
            _ => panic!("{line}"),
        };
        crate::assert_all(id, expected, &[&answer.replace('⏎', "\n")]);
    }
}
