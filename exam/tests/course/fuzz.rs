//! No input makes a reader panic, and what is accepted can be worked on.

use crate::{FOUR_CLAUSES, parse};
use exam::course::{self, BooleanFunction, Form, Proposition, Sequent};
use exam::random::Random;
use exam::text::Lang;

const PIECES: &str = "p§q§v§x_§_{§_§1§0§27§99999999999999999999§ § §\n§\t§(§)§[§]§{§}§,§;§.§:§=§~§-§&§|§\
    ->§<->§|-§∅§□§⊤§¬§\\§\\neg§\\varphi§\\{§$§\"§#§%§'§’§é§ß§İ§₁§²§ª§\u{304}§\u{301}§\u{a0}§\u{feff}§\
    \u{202e}§\0§漢§🙂§si §alors §et §équivaut à§on §hyp§C1§V§F§│§--§A =";

const SAMPLES: [&str; 8] = [
    "(p -> q) & ~(x_{1} | r) <-> true",
    r"A = \neg \overline{p} \vee si q alors r",
    "{{p, q}, {~p}, ∅}",
    "p, p -> q |- q, r",
    "1. p | q hyp\n2. ~p | q\n3. q (1, 2) on p\n4. ~q\n5. □ (3, 4)",
    "p q f\n0 0 0\n0 1 0\n1 0 1\n1 1 0",
    "3;;;2\n.41.\n. 3 | 2 .\n4..1",
    "p=1, q ↦ F",
];

fn inputs() -> impl Iterator<Item = String> {
    let (mut random, pieces) = (Random::new(2010, 40), PIECES.split('§').collect::<Vec<_>>());
    (0..12_000).map(move |round| {
        let sample = SAMPLES.get(round % (SAMPLES.len() + 2)).unwrap_or(&"");
        let mut input: Vec<String> = sample.chars().map(String::from).collect();
        for _ in 0..random.between(1, if sample.is_empty() { 8 } else { 3 }) {
            let start = random.below(input.len() + 1);
            let end = input.len().min(start + random.below(3));
            input.splice(start..end, [pieces[random.below(pieces.len())].to_owned()]);
        }
        input.concat()
    })
}

#[test]
fn no_text_makes_a_reader_panic() {
    let statement = parse(FOUR_CLAUSES);
    let mut accepted = [0; 5];
    for input in inputs() {
        let answers = [
            Sequent::parse(&input).and_then(|sequent| course::prove(&sequent, false)),
            course::check_refutation(&statement, &input, true),
            BooleanFunction::parse(&input).and_then(|f| f.normal_form(Form::Conjunctive, true)),
            course::sudoku(&input, false),
            course::evaluate(&statement, &input, false),
        ];
        for (count, answer) in accepted.iter_mut().zip(answers) {
            *count += usize::from(answer.is_ok_and(|answer| !answer.latex(Lang::Fr).is_empty()));
        }
    }
    assert!(accepted.iter().all(|&count| count > 20), "{accepted:?}");
}

#[test]
fn any_formula_that_is_accepted_reads_back_from_its_printing() {
    let mut accepted = 0;
    for (input, formula) in
        inputs().filter_map(|input| Proposition::parse(&input).ok().map(|f| (input, f)))
    {
        let printed = formula.to_string();
        let again = Proposition::parse(&printed).map(|formula| formula.to_string());
        assert_eq!(again, Ok(printed), "{input:?}");
        accepted += 1;
    }
    assert!(accepted > 300, "{accepted}");
}
