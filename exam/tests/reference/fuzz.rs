//! Seeded mutations of valid texts: no input may make a reader panic.

use exam::handout::{Language, handout};
use exam::notation::{Notation, read};
use exam::paper::Paper;
use exam::random::Random;
use exam::text::Lang;
use exam::written::{CommentSyntax, IDS, Verdict, mark};

const PIECES: [&str; 64] = [
    "(",
    ")",
    "[|",
    "|]",
    "[",
    "]",
    "{",
    "}",
    "(*",
    "*)",
    "/*",
    "\"\"\"",
    "\"",
    "'",
    "\\",
    "\\_",
    "_{",
    "#",
    "%",
    "\n",
    " ",
    "\0",
    ";",
    ",",
    ".",
    ":",
    "=",
    "-",
    "−",
    "^",
    "²",
    "/",
    "0",
    "1",
    "٣",
    "99999999999999999999",
    "p cnf ",
    "c ",
    "x",
    "v",
    "F",
    "é",
    "İ",
    "ȳ",
    "\u{305}",
    "ﬁ",
    "𝒪",
    "§",
    "¤",
    "∨",
    "∧",
    "¬",
    "⊥",
    "->",
    "O(",
    "Q2 ",
    "a) ",
    "d) ",
    " donc ",
    " car ",
    "max(",
    "diff(",
    "linéaire",
    " où n est ",
];

fn mutated(random: &mut Random, text: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.between(1, 5) {
        let start = text.floor_char_boundary(random.below(text.len() + 1));
        let end = text.floor_char_boundary(start + [0, 0, 1, 3, 12, 200][random.below(6)]);
        let piece = match random.below(6) {
            0 => String::new(),
            1 => text[start..end].repeat(2),
            _ => PIECES[random.below(PIECES.len())].to_owned(),
        };
        text.replace_range(start..end, &piece);
    }
    text
}

/// More rounds may be asked for, to search further than the usual run does.
fn rounds(usual: u64) -> impl Iterator<Item = Random> {
    let factor = std::env::var("FUZZ_FACTOR").map_or(1, |factor| factor.parse().unwrap());
    (0..usual * factor).map(|stream| Random::new(7, stream))
}

#[test]
fn a_damaged_formula_is_refused_in_place_or_read_as_a_valid_one() {
    let formula = Paper::default().formula("F3").unwrap();
    let texts =
        [Notation::Dimacs, Notation::Ocaml, Notation::Unicode, Notation::Ascii, Notation::Latex]
            .map(|n| formula.write(n));
    let mut accepted = 0;
    for mut random in rounds(20_000) {
        let text = &texts[random.below(texts.len())];
        let text = mutated(&mut random, text);
        match read(&text) {
            Ok(reading) => {
                accepted += 1;
                let clauses = reading.formula.clauses().iter().filter(|clause| !clause.is_empty());
                assert!(
                    exam::Formula::from_clauses(reading.formula.variables(), clauses).is_ok(),
                    "{text:?}"
                );
            }
            Err(error) => {
                let line = text.split('\n').nth(error.line - 1).unwrap();
                assert!(error.column <= line.chars().count() + 1, "{text:?}");
            }
        }
    }
    assert!(accepted > 500);
}

#[test]
fn a_damaged_formulas_file_is_refused_or_gives_a_whole_correction() {
    let file = Paper::variant(1).to_toml();
    let papers =
        rounds(1500).filter_map(|mut random| Paper::from_toml(&mutated(&mut random, &file)).ok());
    let starters: Vec<String> =
        papers.map(|paper| handout(&paper, Language::Ocaml, Lang::Fr)).collect();
    assert!(starters.len() > 20 && starters.iter().all(|starter| starter.contains("(* Q24\n")));
}

#[test]
fn a_damaged_answer_sheet_gets_a_coherent_verdict_for_each_question() {
    let paper = Paper::default();
    let models = mark(&paper, "", CommentSyntax::Ocaml, "").answers;
    let extra = [
        "diff : x=1, y=0 ; diff(t) = -2, t = F, 3 + 3 = 6/7",
        "[|-1; 0; 1; 0; 0; 1; 0|] ou (⊥,⊥,⊤,⊥)",
        r"\frac{7}{8} 2ⁿ, linéaire en la taille de C",
    ];
    for mut random in rounds(250) {
        let mut sheet = String::new();
        for answer in &models {
            let text = if random.below(4) == 0 { extra[random.below(3)] } else { &answer.model.fr };
            sheet += &mutated(
                &mut random,
                &format!("(* {} : {text} *)\n", answer.id.trim_end_matches("-cost")),
            );
        }
        let syntax =
            [CommentSyntax::Ocaml, CommentSyntax::Slashes, CommentSyntax::Python][random.below(3)];
        let prose = if syntax == CommentSyntax::Ocaml { "" } else { &sheet };
        let answers = mark(&paper, &sheet, syntax, prose).answers;
        assert_eq!(answers.iter().map(|answer| answer.id).collect::<Vec<_>>(), IDS);
        for answer in answers {
            assert_eq!(answer.verdict == Verdict::Correct, answer.right_parts == answer.parts);
            assert_eq!(answer.verdict == Verdict::Missing, answer.student.is_empty(), "{sheet}");
        }
    }
}

#[test]
fn an_endless_answer_is_cut_short_and_reviewed() {
    let sheet =
        mark(&Paper::default(), "", CommentSyntax::Ocaml, &format!("Q5 {}", "(é".repeat(100_000)));
    assert_eq!(
        (sheet.answers[4].verdict, sheet.answers[4].student.len() / 1000),
        (Verdict::NeedsReview, 20)
    );
}
