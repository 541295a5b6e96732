//! Where the exponential methods stop. Work is counted, not timed, so that a formula is accepted
//! or refused alike on every machine.

use crate::text;
use crate::text::Text;

/// A quantity that a method may not take past [`Limit::most`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Limit {
    TableVariables,
    TableWork,
    ShownTableVariables,
    ShownTableCells,
    FormulaSize,
    Distribution,
    Resolvents,
    Comparisons,
    Saturation,
    Sequents,
    QuineSubstitution,
    QuineSets,
    Projection,
    Working,
}

impl Limit {
    pub(crate) fn most(self) -> usize {
        match self {
            Limit::TableVariables => 22,
            Limit::TableWork => 20_000_000_000_u64.try_into().unwrap_or(usize::MAX),
            Limit::ShownTableVariables => 16,
            Limit::ShownTableCells => 5_000_000,
            Limit::FormulaSize => 10_000_000,
            Limit::Distribution => 5_000_000,
            Limit::Resolvents => 200_000,
            Limit::Comparisons => 100_000_000,
            Limit::Saturation => 3_000,
            Limit::Sequents => 20_000_000,
            Limit::QuineSubstitution => 5_000_000,
            Limit::QuineSets => 50_000_000,
            Limit::Projection => 1 << 14,
            Limit::Working => 10_000_000,
        }
    }

    pub(crate) fn allow(self, amount: usize) -> Result<(), Text> {
        if amount <= self.most() { Ok(()) } else { Err(self.refusal()) }
    }

    fn refusal(self) -> Text {
        text!(
            "{excess}; {advice}",
            "{excess} ; {advice}",
            excess = self.excess(),
            advice = self.advice()
        )
    }

    fn excess(self) -> Text {
        let most = grouped(self.most());
        macro_rules! past {
            ($en:literal, $fr:literal) => {
                text!($en, $fr, most = most)
            };
        }
        match self {
            Limit::TableVariables | Limit::ShownTableVariables => past!(
                "this truth table would go past the limit of {most} variables",
                "cette table de vérité dépasserait la limite de {most} variables"
            ),
            Limit::TableWork | Limit::ShownTableCells => past!(
                "this truth table would go past the limit of {most} cells",
                "cette table de vérité dépasserait la limite de {most} cases"
            ),
            Limit::FormulaSize => past!(
                "the resulting formula would go past the limit of {most} symbols",
                "la formule obtenue dépasserait la limite de {most} symboles"
            ),
            Limit::Distribution => past!(
                "distributing ∧ and ∨ would go past the limit of {most} literals",
                "distribuer ∧ et ∨ dépasserait la limite de {most} littéraux"
            ),
            Limit::Resolvents | Limit::Saturation => past!(
                "resolution went past the limit of {most} clauses",
                "la résolution a dépassé la limite de {most} clauses"
            ),
            Limit::Comparisons => past!(
                "resolution went past the limit of {most} comparisons of clauses",
                "la résolution a dépassé la limite de {most} comparaisons de clauses"
            ),
            Limit::Sequents => past!(
                "the search for a proof went past the limit of {most} formulas examined",
                "la recherche d'une preuve a dépassé la limite de {most} formules examinées"
            ),
            Limit::QuineSubstitution | Limit::QuineSets => past!(
                "Quine's algorithm went past the limit of {most} symbols examined",
                "l'algorithme de Quine a dépassé la limite de {most} symboles examinés"
            ),
            Limit::Projection => past!(
                "checking this encoding went past the limit of {most} models examined",
                "la vérification de ce codage a dépassé la limite de {most} modèles examinés"
            ),
            Limit::Working => past!(
                "the working would go past the limit of {most} characters",
                "le détail du calcul dépasserait la limite de {most} caractères"
            ),
        }
    }

    fn advice(self) -> Text {
        match self {
            Limit::FormulaSize | Limit::Distribution => text!(
                "`logic tseitin` gives an equisatisfiable CNF of linear size, and `logic sat` or \
                 `logic valid` decides with `--by cdcl`",
                "`logic tseitin` donne une FNC équisatisfiable de taille linéaire, et `logic sat` \
                 ou `logic valid` décide avec `--by cdcl`"
            ),
            Limit::Saturation => text!(
                "`logic resolution` keeps fewer clauses, and `logic sat --by cdcl` goes further",
                "`logic resolution` garde moins de clauses, et `logic sat --by cdcl` va plus loin"
            ),
            Limit::Projection => text!(
                "number the new variables in the order of their definitions, as `logic tseitin` \
                 does",
                "numérotez les nouvelles variables dans l'ordre de leurs définitions, comme le \
                 fait `logic tseitin`"
            ),
            Limit::Working => text!(
                "without `--trace`, `logic show`, `sat`, `valid` and `tseitin` give a result alone",
                "sans `--trace`, `logic show`, `sat`, `valid` et `tseitin` donnent le résultat seul"
            ),
            _ => text!(
                "use `logic sat` or `logic valid` with `--by cdcl`",
                "utilisez `logic sat` ou `logic valid` avec `--by cdcl`"
            ),
        }
    }
}

/// What has been spent against a limit.
#[derive(Debug)]
pub(crate) struct Budget {
    limit: Limit,
    spent: usize,
}

impl Budget {
    pub(crate) fn new(limit: Limit) -> Self {
        Budget { limit, spent: 0 }
    }

    pub(crate) fn spend(&mut self, amount: usize) -> Result<(), Text> {
        self.spent = self.spent.saturating_add(amount);
        self.limit.allow(self.spent)
    }
}

fn grouped(number: usize) -> Text {
    let mut en = number.to_string();
    for at in (1..en.len()).rev().skip(2).step_by(3) {
        en.insert(at, ',');
    }
    Text { fr: en.replace(',', " "), en }
}
