//! Unusual or extreme sources around one right function, which must stay right.

use crate::{answer, grade};
use grader::SourceLanguage::{Python, Rust};
use grader::result::Verdict;

const PYTHON: &str =
    "def place(c, litt):\n    return c.index(litt, 1) if litt in c[1:c[0] + 1] else 0\n";
const RUST: &str = "fn place(c: &[i32], litt: i32) -> usize {\n    \
    (1..=c[0] as usize).find(|&i| c[i] == litt).unwrap_or(0)\n}\n";

#[test]
fn python_reads_past_whatever_stands_before_an_answer() {
    let nested =
        format!("def resoudre(f):\n    return {}0{}\n", "(".repeat(5_000), ")".repeat(5_000));
    let long = format!("def resoudre(f):\n    return 0{}\n", " + f".repeat(5_000));
    let befores = [&nested, &long, "x = '\0'\n", "'''\n", "t = [\n", "  x = 1\n", "\x0c\n"];
    for before in befores {
        let copy = grade(Python, &format!("{before}{PYTHON}"));
        assert_eq!(answer(&copy, "place").verdict, Verdict::Correct, "{:.40}", before);
    }
}

#[test]
fn python_answers_may_be_wrapped_or_use_classes_and_tables() {
    let source = "\
import functools
from enum import Enum
from typing import NamedTuple

class Case(NamedTuple):
    rang: int
    litt: int

class Issue(Enum):
    ABSENT = 0

class Pile(list):
    def __init__(self, c):
        super().__init__(Case(i, c[i]) for i in range(c[0], 0, -1))

PREMIER = None
def preparer():
    global PREMIER
    PREMIER = 1
preparer()

def trace(fonction):
    @functools.wraps(fonction)
    def tracee(*arguments):
        print(f'{fonction.__name__}{arguments}')
        return fonction(*arguments)
    return tracee

def place(c: 'Clause', litt: int | None) -> Position:
    pile = Pile(c)
    while pile:
        case = pile.pop()
        if PREMIER <= case.rang and c.__getitem__(case.rang) == litt:
            return case.rang
    return Issue.ABSENT.value
place = trace(place)
";
    let copy = grade(Python, source);
    assert_eq!(answer(&copy, "place").verdict, Verdict::Correct, "{:#?}", answer(&copy, "place"));
}

#[test]
fn rust_reads_past_whatever_stands_before_an_answer() {
    let nested = format!("fn resoudre() {{ {}0{} }}\n", "(".repeat(30_000), ")".repeat(30_000));
    let junk =
        "#[derive(Debug)]\nlet x = 1;\nmod absent;\nextern crate rand;\nuse mines_sat::place;\n}\n";
    let endless =
        "macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*) } }\nfn resoudre() { m!(x) }\n";
    for before in [&nested, junk, endless, "/* jamais fermé\n", "struct S {\n"] {
        let copy = grade(Rust, &format!("{before}{RUST}"));
        assert_eq!(answer(&copy, "place").verdict, Verdict::Correct, "{:.40}", before);
    }
}

#[test]
fn a_syntax_error_elsewhere_does_not_spoil_a_rust_answer_that_is_oddly_laid_out() {
    let unindented = "fn place(c: &[i32], litt: i32) -> usize {\n\
        fn fin(c: &[i32]) -> usize { c[0] as usize }\n\
        (1..=fin(c)).find(|&i| c[i] == litt).unwrap_or(0)\n}\n";
    let after_string = format!("fn a() {{\n    \"/*\";\n}}\n  {RUST}/* fin */\n");
    for source in [unindented, &after_string] {
        let copy = grade(Rust, &format!("fn casse( {{\n{source}"));
        assert_eq!(answer(&copy, "place").verdict, Verdict::Correct, "{source}");
    }
}

#[test]
fn a_rust_method_that_hides_one_of_the_library_keeps_its_meaning() {
    let source = "\
struct Clause<'a>(&'a [i32]);
impl std::ops::Deref for Clause<'_> {
    type Target = [i32];
    fn deref(&self) -> &[i32] { self.0 }
}
impl Clause<'_> {
    fn contains(&self, litt: &i32) -> bool { self.0[1..=self.0[0] as usize].contains(litt) }
}
fn place(c: &[i32], litt: i32) -> usize {
    if Clause(c).contains(&litt) { 1 + c[1..].iter().position(|&l| l == litt).unwrap() } else { 0 }
}";
    assert_eq!(answer(&grade(Rust, source), "place").verdict, Verdict::Correct);
}
