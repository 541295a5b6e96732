//! The sequent calculus G.
//!
//! Every rule is invertible: a counter-model of a premise is one of the conclusion. So the search
//! never backtracks, and the first leaf that is no axiom gives a counter-model. It takes rules
//! with one premise first, then the rule that closes the most branches at once.

use super::clauses::valuation_of;
use super::decision::conclude_on_counter_model;
use super::limits::{Budget, Limit};
use super::proposition::Proposition;
use super::read;
use super::store::Connective::{And, Iff, Implies, Or};
use super::store::{Id, Node, Store};
use super::write::{Answer, Block, Fact, Shape, Tree};
use crate::text;
use crate::text::Text;
use std::collections::HashSet;

/// `Γ ⊢ Δ`: the claim that one formula on the right is true whenever all those on the left are.
#[derive(Clone, Debug)]
pub struct Sequent {
    pub(super) store: Store,
    pub(super) left: Vec<Id>,
    pub(super) right: Vec<Id>,
}

impl Sequent {
    /// Reads two lists of formulas around `⊢` or `|-`. A formula alone is read as `⊢ formula`.
    pub fn parse(source: &str) -> Result<Self, Text> {
        read::sequent(source)
    }

    /// The claim that a formula never has this value.
    pub(super) fn denying(formula: &Proposition, value: bool) -> Self {
        let (alone, none) = (vec![formula.root], Vec::new());
        let (left, right) = if value { (alone, none) } else { (none, alone) };
        Sequent { store: formula.store.clone(), left, right }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Left,
    Right,
}
use Side::{Left, Right};

type Member = (Side, Id);

enum Rule {
    Axiom,
    /// The rule of this formula's main connective.
    On(Member),
    /// Only variables are left, and none is on both sides.
    Open,
    /// The search ended before this premise.
    Unexplored,
}

/// A proof tree, or a counter-model. The trace names the formula that each rule takes apart.
pub fn prove(sequent: &Sequent, trace: bool) -> Result<Answer, Text> {
    let mut answer = Answer::with_proof(trace);
    let found = search(sequent, &mut answer)?;
    let verdicts = [
        text!("The sequent is proved.", "Le séquent est démontré."),
        text!("The sequent is not valid.", "Le séquent n'est pas valide."),
    ];
    Ok(conclude_on_counter_model(answer, "valid", verdicts, &sequent.store.names, found))
}

/// What replaces a formula in each premise of its rule. A variable has no rule.
fn premises(store: &Store, (side, id): Member) -> Option<Vec<Vec<Member>>> {
    Some(match (side, store.node(id)) {
        (_, Node::Variable(_)) => return None,
        (_, Node::Constant(value)) if value == (side == Right) => vec![],
        (_, Node::Constant(_)) => vec![vec![]],
        (Left, Node::Not(a)) => vec![vec![(Right, a)]],
        (Right, Node::Not(a)) => vec![vec![(Left, a)]],
        (Left, Node::Binary(And, a, b)) | (Right, Node::Binary(Or, a, b)) => {
            vec![vec![(side, a), (side, b)]]
        }
        (Right, Node::Binary(And, a, b)) | (Left, Node::Binary(Or, a, b)) => {
            vec![vec![(side, a)], vec![(side, b)]]
        }
        (Left, Node::Binary(Implies, a, b)) => vec![vec![(Right, a)], vec![(Left, b)]],
        (Right, Node::Binary(Implies, a, b)) => vec![vec![(Left, a), (Right, b)]],
        (Left, Node::Binary(Iff, a, b)) => {
            vec![vec![(Left, a), (Left, b)], vec![(Right, a), (Right, b)]]
        }
        (Right, Node::Binary(Iff, a, b)) => {
            vec![vec![(Left, a), (Right, b)], vec![(Left, b), (Right, a)]]
        }
    })
}

fn choose(store: &Store, members: &[Member]) -> Rule {
    let present: HashSet<Member> = members.iter().copied().collect();
    let closes =
        |&(side, id): &Member| present.contains(&(if side == Left { Right } else { Left }, id));
    if members.iter().any(closes) {
        return Rule::Axiom;
    }
    let costs = members.iter().filter_map(|&member| {
        let premises = premises(store, member)?;
        let open = premises.iter().filter(|premise| !premise.iter().any(closes)).count();
        Some(((open.min(1), premises.len(), open), member))
    });
    costs.min_by_key(|&(cost, _)| cost).map_or(Rule::Open, |(_, member)| Rule::On(member))
}

/// A counter-model, or `None` when the sequent is proved.
pub(super) fn search(sequent: &Sequent, answer: &mut Answer) -> Result<Option<Vec<bool>>, Text> {
    let Sequent { store, left, right } = sequent;
    let (left, right) = (left.iter().map(|&id| (Left, id)), right.iter().map(|&id| (Right, id)));
    let mut seen = HashSet::new();
    let start: Vec<Member> = left.chain(right).filter(|&member| seen.insert(member)).collect();
    let mut drawing = Drawing { store, tree: Tree::new(Shape::Proof), facts: Vec::new() };
    let (mut pending, mut found) = (vec![(start, None)], None);
    let mut budget = Budget::new(Limit::Sequents);
    while let Some((members, parent)) = pending.pop() {
        budget.spend(members.len())?;
        let rule = if found.is_some() { Rule::Unexplored } else { choose(store, &members) };
        let node =
            answer.proof.then(|| drawing.add(&members, &rule, parent, answer)).transpose()?;
        match rule {
            Rule::Axiom | Rule::Unexplored => {}
            Rule::Open => {
                let assumed = members.iter().filter(|(side, _)| *side == Left);
                let literals = assumed.filter_map(|&(_, id)| store.as_literal(id));
                found = Some(valuation_of(store.names.len(), literals));
            }
            Rule::On(principal) => {
                for parts in premises(store, principal).into_iter().flatten().rev() {
                    let mut premise = members.clone();
                    premise.retain(|&member| member != principal);
                    for part in parts {
                        if !premise.contains(&part) {
                            premise.push(part);
                        }
                    }
                    pending.push((premise, node));
                }
            }
        }
    }
    if answer.proof {
        drawing.show(answer);
    }
    Ok(found)
}

struct Drawing<'a> {
    store: &'a Store,
    tree: Tree,
    facts: Vec<Vec<(&'static str, Fact)>>,
}

impl Drawing<'_> {
    fn add(
        &mut self,
        members: &[Member],
        rule: &Rule,
        parent: Option<usize>,
        answer: &mut Answer,
    ) -> Result<usize, Text> {
        let mut written = |wanted: Side| -> Result<Vec<String>, Text> {
            let side = members.iter().filter(|(side, _)| *side == wanted);
            side.map(|&(_, id)| answer.formula(self.store, id)).collect()
        };
        let (left, right) = (written(Left)?, written(Right)?);
        let label = format!("{} ⊢ {}", left.join(", "), right.join(", ")).trim().to_owned();
        let (key, note) = self.name(rule);
        let principal = match rule {
            Rule::On((_, id)) => Some(answer.formula(self.store, *id)?),
            _ => None,
        };
        let note = match principal.as_ref().filter(|_| answer.trace) {
            Some(on) => text!("{note} on ${on}$", "{note} sur ${on}$", note = note),
            None => note,
        };
        self.facts.push(vec![
            ("left", Fact::list(left)),
            ("right", Fact::list(right)),
            ("rule", key.into()),
            ("on", principal.into()),
        ]);
        self.tree.add(answer, parent, label, note)
    }

    /// What programs and readers call a rule.
    fn name(&self, rule: &Rule) -> (String, Text) {
        let (side, id) = match *rule {
            Rule::On(member) => member,
            Rule::Axiom => return ("axiom".into(), text!("(Axiom)", "(Axiome)")),
            Rule::Open => return ("open".into(), text!("not an axiom", "pas un axiome")),
            Rule::Unexplored => return ("unexplored".into(), text!("not explored", "non exploré")),
        };
        let (word, sign) = match self.store.node(id) {
            Node::Constant(true) => ("true", "⊤"),
            Node::Constant(false) => ("false", "⊥"),
            Node::Binary(And, ..) => ("and", "∧"),
            Node::Binary(Or, ..) => ("or", "∨"),
            Node::Binary(Implies, ..) => ("implies", "→"),
            Node::Binary(Iff, ..) => ("iff", "↔"),
            Node::Not(_) | Node::Variable(_) => ("not", "¬"),
        };
        match side {
            Left => (format!("{word}_left"), text!("(${sign}$L)", "(${sign}$G)")),
            Right => (format!("{word}_right"), text!("(${sign}$R)", "(${sign}$D)")),
        }
    }

    fn show(self, answer: &mut Answer) {
        let nodes = self.facts.into_iter().enumerate().map(|(node, mut fields)| {
            fields.push(("premises", Fact::list(self.tree.children(node).iter().copied())));
            Fact::Record(fields)
        });
        answer.record("tree", Fact::list(nodes));
        answer.show(Block::Tree(self.tree));
    }
}
