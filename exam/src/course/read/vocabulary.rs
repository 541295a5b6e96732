//! The spellings of connectives, constants and brackets.

use crate::course::store::Connective::{self, And, Iff, Implies, Or};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Variable(usize),
    Constant(bool),
    EmptySet,
    Not,
    Binary(Connective),
    If,
    Then,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Turnstile,
}

impl Token {
    fn is_atom(self) -> bool {
        matches!(self, Token::Variable(_) | Token::Constant(_) | Token::EmptySet)
    }

    pub(super) fn starts_formula(self) -> bool {
        self.is_atom() || matches!(self, Token::Not | Token::If | Token::Open(_))
    }

    pub(super) fn ends_formula(self) -> bool {
        self.is_atom() || matches!(self, Token::Close(_))
    }
}

/// Signs of several characters, longest first, and what follows the one found.
pub(super) fn long_sign(source: &str) -> Option<(Token, &str)> {
    const SIGNS: [(&[&str], Token); 8] = [
        (&["<-->", "<==>", "<->", "<=>", "<−>", "<–>"], Token::Binary(Iff)),
        (&["-->", "==>", "->", "=>", "−>", "–>", "—>"], Token::Binary(Implies)),
        (&["&&", "/\\"], Token::Binary(And)),
        (&["||", "\\/"], Token::Binary(Or)),
        (&["|="], Token::Turnstile),
        (&["[]", "[ ]"], Token::Constant(false)),
        (&["\\{"], Token::Open(Bracket::Curly)),
        (&["\\}"], Token::Close(Bracket::Curly)),
    ];
    SIGNS.iter().find_map(|&(spellings, token)| {
        Some((token, spellings.iter().find_map(|sign| source.strip_prefix(sign))?))
    })
}

pub(super) fn sign(c: char) -> Option<Token> {
    Some(match c {
        '~' | '!' | '¬' | '-' | '−' | '–' | '∼' => Token::Not,
        '&' | '∧' | '⋀' | '^' | '*' | '.' | '·' | '⋅' => Token::Binary(And),
        '|' | '∨' | '⋁' | '+' => Token::Binary(Or),
        '→' | '⇒' | '⟶' | '⟹' => Token::Binary(Implies),
        '↔' | '⇔' | '⟷' | '⟺' | '≡' => Token::Binary(Iff),
        '⊤' => Token::Constant(true),
        '⊥' | '⟂' | '□' | '◻' | '☐' => Token::Constant(false),
        '∅' => Token::EmptySet,
        '(' => Token::Open(Bracket::Round),
        ')' => Token::Close(Bracket::Round),
        '[' => Token::Open(Bracket::Square),
        ']' => Token::Close(Bracket::Square),
        '{' => Token::Open(Bracket::Curly),
        '}' => Token::Close(Bracket::Curly),
        ',' | ';' => Token::Comma,
        '⊢' | '⊨' => Token::Turnstile,
        _ => return None,
    })
}

/// A French or English word, in lower case.
pub(super) fn word(word: &str) -> Option<Token> {
    Some(match word {
        "non" | "not" => Token::Not,
        "et" | "and" => Token::Binary(And),
        "ou" | "or" => Token::Binary(Or),
        "implique" | "implies" => Token::Binary(Implies),
        "ssi" | "équivaut" | "equivaut" | "iff" => Token::Binary(Iff),
        "vrai" | "true" | "1" => Token::Constant(true),
        "faux" | "false" | "0" => Token::Constant(false),
        "si" | "if" => Token::If,
        "alors" | "then" => Token::Then,
        _ => return None,
    })
}

/// The ways to say ↔ in several words.
pub(super) const IFF_PHRASES: [&[&str]; 4] = [
    &["si", "et", "seulement", "si"],
    &["if", "and", "only", "if"],
    &["équivaut", "à"],
    &["equivaut", "à"],
];

/// A LaTeX command, without its backslash.
pub(super) fn command(name: &str) -> Option<Token> {
    Some(match name {
        "neg" | "lnot" | "sim" | "overline" | "bar" => Token::Not,
        "wedge" | "land" | "cdot" => Token::Binary(And),
        "vee" | "lor" => Token::Binary(Or),
        "to" | "rightarrow" | "Rightarrow" | "longrightarrow" | "Longrightarrow" | "implies" => {
            Token::Binary(Implies)
        }
        "leftrightarrow" | "Leftrightarrow" | "longleftrightarrow" | "Longleftrightarrow"
        | "iff" | "equiv" => Token::Binary(Iff),
        "top" => Token::Constant(true),
        "bot" | "perp" | "square" | "Box" => Token::Constant(false),
        "emptyset" | "varnothing" => Token::EmptySet,
        "vdash" | "models" | "vDash" => Token::Turnstile,
        _ => return None,
    })
}

/// A LaTeX command that changes only how a formula looks.
pub(super) fn is_layout(name: &str) -> bool {
    let sized = name.trim_end_matches(['l', 'r']);
    matches!(sized, "big" | "Big" | "bigg" | "Bigg")
        || matches!(name, "left" | "right" | "quad" | "qquad" | "allowbreak")
        || matches!(name, "mathit" | "mathrm" | "mathsf" | "mathbf" | "text" | "textit")
}

/// The Greek letters that LaTeX has a command for.
pub(crate) fn greek_letters() -> impl Iterator<Item = (char, &'static str)> {
    let commands = "alpha beta gamma delta varepsilon epsilon zeta eta theta iota kappa lambda mu \
                    nu xi pi rho sigma tau upsilon varphi phi chi psi omega Gamma Delta Theta \
                    Lambda Xi Pi Sigma Phi Psi Omega";
    "αβγδεϵζηθικλμνξπρστυφϕχψωΓΔΘΛΞΠΣΦΨΩ".chars().zip(commands.split(' '))
}
