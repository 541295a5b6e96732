//! Formulas as plain recursive trees, which share no code with the library.

use exam::random::Random;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// Two of these are names that Tseitin and theorem 78 would like to take.
pub const NAMES: [&str; 5] = ["a", "b", "p1", "q1", "r"];

pub type Environment = BTreeMap<String, bool>;
pub type Clause = BTreeSet<String>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tree {
    Constant(bool),
    Variable(String),
    Not(Box<Tree>),
    Binary(char, Box<Tree>, Box<Tree>),
}

impl Tree {
    pub fn random(random: &mut Random, connectives: usize) -> Tree {
        match (connectives, random.below(12)) {
            (0, 0) => Tree::Constant(random.coin()),
            (0, _) => Tree::Variable(NAMES[random.below(NAMES.len())].into()),
            (_, 0..3) => Tree::Not(Tree::random(random, connectives - 1).into()),
            (_, draw) => {
                let sign = ['∧', '∧', '∧', '∨', '∨', '∨', '→', '→', '↔'][draw - 3];
                let left = random.below(connectives);
                let first = Tree::random(random, left);
                Tree::Binary(
                    sign,
                    first.into(),
                    Tree::random(random, connectives - 1 - left).into(),
                )
            }
        }
    }

    /// Reads what the library prints, where brackets leave no precedence to know.
    pub fn read(printed: &str) -> Tree {
        fn operand(rest: &mut &str) -> Tree {
            let first = rest.chars().next().unwrap();
            if first.is_alphabetic() {
                let end = rest.find([' ', ')']).unwrap_or(rest.len());
                let name = rest[..end].to_owned();
                *rest = &rest[end..];
                return Tree::Variable(name);
            }
            *rest = &rest[first.len_utf8()..];
            match first {
                '¬' => Tree::Not(operand(rest).into()),
                '(' => {
                    let inside = formula(rest);
                    *rest = rest.strip_prefix(')').unwrap();
                    inside
                }
                _ => Tree::Constant(first == '⊤'),
            }
        }
        fn formula(rest: &mut &str) -> Tree {
            let mut tree = operand(rest);
            while let Some(after) = rest.strip_prefix(' ') {
                let (sign, after) = after.split_once(' ').unwrap();
                *rest = after;
                tree = Tree::Binary(sign.parse().unwrap(), tree.into(), operand(rest).into());
            }
            tree
        }
        formula(&mut { printed })
    }

    /// A variable that the environment lacks is false.
    pub fn value(&self, environment: &Environment) -> bool {
        match self {
            Tree::Constant(value) => *value,
            Tree::Variable(name) => environment.get(name) == Some(&true),
            Tree::Not(inner) => !inner.value(environment),
            Tree::Binary(sign, left, right) => {
                let (a, b) = (left.value(environment), right.value(environment));
                match sign {
                    '∧' => a && b,
                    '∨' => a || b,
                    '→' => !a || b,
                    _ => a == b,
                }
            }
        }
    }

    pub fn column(&self) -> Vec<bool> {
        environments().map(|environment| self.value(&environment)).collect()
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Tree::Constant(value) => write!(f, "{value}"),
            Tree::Variable(name) => write!(f, "{name}"),
            Tree::Not(inner) => write!(f, "~{inner}"),
            Tree::Binary(sign, left, right) => write!(f, "({left} {sign} {right})"),
        }
    }
}

pub fn samples(stream: u64, count: usize, most_connectives: usize) -> impl Iterator<Item = Tree> {
    let mut random = Random::new(2010, stream);
    (0..count).map(move |index| Tree::random(&mut random, index % (most_connectives + 1)))
}

pub fn environments() -> impl Iterator<Item = Environment> {
    let row =
        |row: usize| (0..).zip(NAMES).map(|(at, name)| (name.into(), row >> at & 1 == 1)).collect();
    (0..1 << NAMES.len()).map(row)
}

pub fn environment(json: &Value) -> Environment {
    serde_json::from_value(json.clone()).unwrap()
}

pub fn clauses(json: &Value) -> Vec<Clause> {
    serde_json::from_value(json.clone()).unwrap()
}

pub fn holds(literal: &str, environment: &Environment) -> bool {
    environment[literal.trim_start_matches('-')] != literal.starts_with('-')
}

pub fn complement(literal: &str) -> String {
    literal.strip_prefix('-').map_or_else(|| format!("-{literal}"), str::to_owned)
}

/// For each environment, whether the SAT library can extend it to a model of the clauses.
pub fn projection(clauses: &[Clause]) -> Vec<bool> {
    let mut names: Vec<&str> = NAMES.to_vec();
    let mut numbered: Vec<Vec<i32>> = Vec::new();
    for clause in clauses {
        numbered.push(Vec::new());
        for literal in clause {
            let name = literal.trim_start_matches('-');
            if !names.contains(&name) {
                names.push(name);
            }
            let number = names.iter().position(|known| *known == name).unwrap() as i32 + 1;
            numbered.last_mut().unwrap().push(if name == literal { number } else { -number });
        }
    }
    let extends = |environment: Environment| {
        let unit = |(at, name): (i32, &str)| vec![if environment[name] { at } else { -at }];
        let units = (1..).zip(NAMES).map(unit);
        exam::cdcl::solve(names.len(), numbered.iter().cloned().chain(units)).is_some()
    };
    environments().map(extends).collect()
}
