//! Propositional expressions: what infix text means before it is known to be a CNF.

use super::lexer::{Lexer, Token};
use super::{Remark, collector::check_variables, excerpt};
use crate::text;
use crate::text::Text;
use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

/// Bounds the recursion of the parser and of everything that walks an expression.
const MAX_DEPTH: usize = 100;

#[derive(Debug)]
pub(crate) struct Expression {
    /// The offset of its first character.
    pub offset: usize,
    pub node: Node,
}

#[derive(Debug)]
pub(crate) enum Node {
    Constant(bool),
    /// An index in [`Parsed::names`].
    Variable(usize),
    Not(Box<Expression>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
    /// Grouped to the right.
    Implies(Vec<Expression>),
    Iff(Vec<Expression>),
}

/// An expression, with its variables in the order that they first appear.
pub(crate) struct Parsed {
    pub expression: Expression,
    pub names: Vec<String>,
}

impl Expression {
    /// Its value, given that of each variable.
    pub fn value(&self, of: &impl Fn(usize) -> bool) -> bool {
        match &self.node {
            Node::Constant(value) => *value,
            Node::Variable(index) => of(*index),
            Node::Not(inner) => !inner.value(of),
            Node::And(parts) => parts.iter().all(|part| part.value(of)),
            Node::Or(parts) => parts.iter().any(|part| part.value(of)),
            Node::Implies(parts) => {
                parts.iter().enumerate().any(|(i, part)| part.value(of) == (i + 1 == parts.len()))
            }
            Node::Iff(parts) => parts.iter().fold(true, |left, part| left == part.value(of)),
        }
    }
}

/// Parses all of `source` from `offset` on. ¬ binds tightest, then ∧, ∨, → and ↔.
pub(crate) fn parse(source: &str, offset: usize) -> Result<Parsed, Remark> {
    let mut lexer = Lexer::new(source, offset);
    let mut parser =
        Parser { source, next: lexer.next(), lexer, indices: HashMap::new(), depth: 0 };
    let expression = parser.chain(0)?;
    if parser.next.is_some() {
        return Err(parser.expected(text!("∧ or ∨", "∧ ou ∨")));
    }
    let mut names = vec![String::new(); parser.indices.len()];
    for (name, index) in parser.indices {
        names[index] = name.into_owned();
    }
    Ok(Parsed { expression, names })
}

type Connective = (Token<'static>, fn(Vec<Expression>) -> Node);

/// From the loosest to the tightest.
const CONNECTIVES: [Connective; 4] = [
    (Token::Iff, Node::Iff),
    (Token::Implies, Node::Implies),
    (Token::Or, Node::Or),
    (Token::And, Node::And),
];

struct Parser<'a> {
    source: &'a str,
    lexer: Lexer<'a>,
    next: Option<(Token<'a>, Range<usize>)>,
    indices: HashMap<Cow<'a, str>, usize>,
    depth: usize,
}

impl Parser<'_> {
    fn offset(&self) -> usize {
        self.next.as_ref().map_or_else(|| self.source.trim_end().len(), |(_, place)| place.start)
    }

    fn expected(&self, what: Text) -> Remark {
        let found = match &self.next {
            Some((_, place)) => Text::same(format!("`{}`", excerpt(&self.source[place.clone()]))),
            None => text!("the end of the text", "la fin du texte"),
        };
        let cause = text!(
            "expected {what}, found {found}",
            "on attend {what}, on trouve {found}",
            what = what,
            found = found
        );
        Remark::at(self.source, self.offset(), cause)
    }

    fn eat(&mut self, wanted: &Token) -> bool {
        let found = match &self.next {
            // No variable can stand where a connective does, so there the letter v is ∨.
            Some((Token::Name { name, barred: false }, _)) => {
                *wanted == Token::Or && name.eq_ignore_ascii_case("v")
            }
            Some((token, _)) => token == wanted,
            None => false,
        };
        if found {
            self.next = self.lexer.next();
        }
        found
    }

    fn chain(&mut self, level: usize) -> Result<Expression, Remark> {
        let Some((connective, build)) = CONNECTIVES.get(level) else { return self.operand() };
        let offset = self.offset();
        let first = self.chain(level + 1)?;
        if !self.eat(connective) {
            return Ok(first);
        }
        let mut parts = vec![first, self.chain(level + 1)?];
        while self.eat(connective) {
            parts.push(self.chain(level + 1)?);
        }
        Ok(Expression { offset, node: build(parts) })
    }

    fn operand(&mut self) -> Result<Expression, Remark> {
        let offset = self.offset();
        if self.depth == MAX_DEPTH {
            let cause = text!(
                "too deeply nested: the limit is {MAX_DEPTH} levels",
                "imbrication trop profonde : la limite est de {MAX_DEPTH} niveaux"
            );
            return Err(Remark::at(self.source, offset, cause));
        }
        self.depth += 1;
        let node = if self.eat(&Token::Not) {
            Node::Not(Box::new(self.operand()?))
        } else if self.eat(&Token::Open) {
            let inner = self.chain(0)?;
            if !self.eat(&Token::Close) {
                return Err(self.expected(text!("∧, ∨ or `)`", "∧, ∨ ou `)`")));
            }
            inner.node
        } else {
            self.atom(offset)?
        };
        self.depth -= 1;
        Ok(Expression { offset, node })
    }

    fn atom(&mut self, offset: usize) -> Result<Node, Remark> {
        let node = match &self.next {
            Some((Token::Constant(value), _)) => Node::Constant(*value),
            Some((Token::Name { name, barred }, _)) => {
                let fresh = self.indices.len();
                let index = *self.indices.entry(name.clone()).or_insert(fresh);
                check_variables(index as u64 + 1)
                    .map_err(|e| Remark::at(self.source, offset, e))?;
                let node = Node::Variable(index);
                if *barred { Node::Not(Box::new(Expression { offset, node })) } else { node }
            }
            _ => return Err(self.expected(text!("a variable or `(`", "une variable ou `(`"))),
        };
        self.next = self.lexer.next();
        Ok(node)
    }
}
