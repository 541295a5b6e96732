//! Operator precedence with two explicit stacks: a parser library would recurse on brackets.

use super::Mistake;
use super::lexer::{self, Placed};
use super::vocabulary::{Bracket, Token};
use crate::course::store::{Connective, Id, Store};
use crate::course::{Form, Proposition, Sequent};
use crate::text;
use crate::text::Text;

/// Reads a formula, or a list or set of them, whose commas mean what they do in `form`.
pub(crate) fn formula(source: &str, form: Form) -> Result<Proposition, Text> {
    parse(source, false, |tokens, mut store, end| {
        let members = list(&mut store, tokens, end, form)?;
        let root = store.join(form.outer(), &members);
        Ok(Proposition { store, root })
    })
}

/// Reads `Γ ⊢ Δ`. Without a turnstile, the formula is what has to be proved.
pub(crate) fn sequent(source: &str) -> Result<Sequent, Text> {
    parse(source, true, |tokens, mut store, end| {
        let form = Form::Conjunctive;
        let (left, right) = match tokens.iter().position(|&(token, _)| token == Token::Turnstile) {
            Some(cut) => (
                list(&mut store, &tokens[..cut], tokens[cut].1, form)?,
                list(&mut store, &tokens[cut + 1..], end, form)?,
            ),
            None => {
                let members = list(&mut store, tokens, end, form)?;
                (Vec::new(), vec![store.join(form.outer(), &members)])
            }
        };
        Ok(Sequent { store, left, right })
    })
}

fn parse<T>(
    source: &str,
    in_sequent: bool,
    build: impl FnOnce(&[Placed], Store, usize) -> Result<T, Mistake>,
) -> Result<T, Text> {
    let (tokens, names) = lexer::tokens(source, in_sequent).map_err(|m| m.locate(source))?;
    if tokens.iter().all(|&(token, _)| token == Token::Comma) {
        return Err(text!("the formula is empty", "la formule est vide"));
    }
    build(&tokens, Store::new(names), source.trim_end().len()).map_err(|m| m.locate(source))
}

/// The formulas between the commas of the outer level, braces around them all being optional.
fn list(store: &mut Store, tokens: &[Placed], end: usize, form: Form) -> Result<Vec<Id>, Mistake> {
    let outer_level = |tokens: &[Placed]| -> Vec<usize> {
        let mut depth = 0_isize;
        let is_outer = |&index: &usize| {
            let token = tokens[index].0;
            depth += isize::from(matches!(token, Token::Open(_)));
            depth -= isize::from(matches!(token, Token::Close(_)));
            depth == 0
        };
        (0..tokens.len()).filter(is_outer).collect()
    };
    let (tokens, end) = match tokens {
        [(Token::EmptySet, _)] => return Ok(Vec::new()),
        [(Token::Open(Bracket::Curly), _), inside @ .., (Token::Close(Bracket::Curly), at)]
            if outer_level(tokens) == [tokens.len() - 1] =>
        {
            (inside, *at)
        }
        _ => (tokens, end),
    };
    let commas = outer_level(tokens).into_iter().filter(|&index| tokens[index].0 == Token::Comma);
    let (mut members, mut start) = (Vec::new(), 0);
    for cut in commas.chain([tokens.len()]) {
        if start < cut {
            let end = tokens.get(cut).map_or(end, |&(_, at)| at);
            let parser = Parser { store, form, operands: vec![], pending: vec![], braces: 0 };
            members.push(parser.run(&tokens[start..cut], end)?);
        }
        start = cut + 1;
    }
    Ok(members)
}

struct Parser<'a> {
    store: &'a mut Store,
    form: Form,
    operands: Vec<Id>,
    /// Connectives that wait for their last operand, and what is open around them.
    pending: Vec<Placed>,
    braces: usize,
}

/// How tightly a token holds its operands. An open bracket or `if` has no strength.
fn strength(token: Token) -> u8 {
    match token {
        Token::Not => 7,
        Token::Binary(Connective::And) => 6,
        Token::Binary(Connective::Or) => 5,
        Token::Binary(Connective::Implies) => 4,
        Token::Then => 3,
        Token::Binary(Connective::Iff) => 2,
        Token::Comma => 1,
        _ => 0,
    }
}

impl Parser<'_> {
    fn run(mut self, tokens: &[Placed], end: usize) -> Result<Id, Mistake> {
        let mut previous = None;
        for &(token, at) in tokens {
            let mistake = |cause| Mistake { at, cause };
            if token == Token::Turnstile {
                return Err(mistake(text!(
                    "a formula holds no ⊢ or ⊨; `logic sequent` reads a sequent, with just one",
                    "une formule ne contient ni ⊢ ni ⊨ ; `logic sequent` lit un séquent, qui en \
                     a un seul"
                )));
            }
            if (previous, token)
                == (Some(Token::Open(Bracket::Curly)), Token::Close(Bracket::Curly))
            {
                self.start(Token::EmptySet, at);
                self.follow(token, at)?;
            } else {
                match (previous.is_some_and(Token::ends_formula), token.starts_formula()) {
                    (false, true) => self.start(token, at),
                    (true, false) => self.follow(token, at)?,
                    (false, false) => return Err(mistake(missing_formula())),
                    (true, true) => {
                        return Err(mistake(text!(
                            "a connective is missing here",
                            "il manque un connecteur ici"
                        )));
                    }
                }
            }
            previous = Some(token);
        }
        if !previous.is_some_and(Token::ends_formula) {
            return Err(Mistake { at: end, cause: missing_formula() });
        }
        self.reduce(1);
        match self.pending.pop() {
            Some(opening) => Err(left_open(opening)),
            None => Ok(self.operand()),
        }
    }

    /// Takes a token that starts a formula.
    fn start(&mut self, token: Token, at: usize) {
        let atom = match token {
            Token::Variable(variable) => self.store.literal(variable as i32),
            Token::Constant(value) => self.store.constant(value),
            Token::EmptySet => self.store.join(self.form.inner(), &[]),
            _ => {
                self.braces += usize::from(token == Token::Open(Bracket::Curly));
                return self.pending.push((token, at));
            }
        };
        self.operands.push(atom);
    }

    /// Takes a token that comes after a formula.
    fn follow(&mut self, token: Token, at: usize) -> Result<(), Mistake> {
        if let Token::Binary(connective) = token {
            self.reduce(strength(token) + u8::from(connective == Connective::Implies));
            self.pending.push((token, at));
            return Ok(());
        }
        self.reduce(1);
        let cause = match (self.pending.pop(), token) {
            (Some((Token::Open(open), _)), Token::Close(close)) if open == close => {
                self.braces -= usize::from(open == Bracket::Curly);
                return Ok(());
            }
            (Some((Token::If, _)), Token::Then) => {
                self.pending.push((token, at));
                return Ok(());
            }
            (Some(brace @ (Token::Open(Bracket::Curly), _)), Token::Comma) if self.braces == 1 => {
                self.pending.extend([brace, (token, at)]);
                return Ok(());
            }
            (_, Token::Comma) => text!(
                "a comma separates formulas, or the literals of a clause in braces",
                "une virgule sépare des formules, ou les littéraux d'une clause entre accolades"
            ),
            (_, Token::Then) => text!("this `then` has no `if`", "ce « alors » n'a pas de « si »"),
            (Some(opening), _) => return Err(left_open(opening)),
            (None, _) => {
                text!("this bracket was never opened", "cette parenthèse n'a pas été ouverte")
            }
        };
        Err(Mistake { at, cause })
    }

    /// Applies the waiting connectives that are at least as strong as `least`.
    fn reduce(&mut self, least: u8) {
        while let Some((token, _)) = self.pending.pop_if(|(token, _)| strength(*token) >= least) {
            let right = self.operand();
            let connective = match token {
                Token::Binary(connective) => connective,
                Token::Then => Connective::Implies,
                Token::Comma => self.form.inner(),
                _ => {
                    self.operands.push(self.store.not(right));
                    continue;
                }
            };
            let left = self.operand();
            self.operands.push(self.store.binary(connective, left, right));
        }
    }

    fn operand(&mut self) -> Id {
        self.operands.pop().expect("formulas and connectives alternate")
    }
}

fn missing_formula() -> Text {
    text!("a formula is missing here", "il manque une formule ici")
}

fn left_open((token, at): Placed) -> Mistake {
    let cause = match token {
        Token::If => text!("this `if` has no `then`", "ce « si » n'a pas de « alors »"),
        _ => text!("this bracket is never closed", "cette parenthèse n'est jamais fermée"),
    };
    Mistake { at, cause }
}
