//! Known mistakes, and the evidence on which one is named.
//!
//! A mistake is named only if it accounts for the smallest failure and for every trial of a
//! sample of the suite, not just for one unlucky case.

use super::contract::Call;
use crate::cases::{Arguments, Value};
use crate::languages::{Crash, End};
use crate::result::Note;
use exam::text::Text;

pub(crate) struct Mistake {
    /// A stable name, under which a class's mistakes are grouped.
    pub id: &'static str,
    pub en: &'static str,
    pub fr: &'static str,
    pub fits: fn(&Evidence) -> bool,
}

impl Mistake {
    pub fn note(&self) -> Note {
        let text = Text { en: self.en.to_owned(), fr: self.fr.to_owned() };
        Note { text, mistake: Some(self.id.to_owned()) }
    }
}

pub(crate) struct Trial {
    pub arguments: Arguments,
    pub end: End,
    pub failed: bool,
}

impl Trial {
    fn call(&self) -> Option<Call<'_>> {
        let End::Returned { result, arguments } = &self.end else { return None };
        Some(Call { before: &self.arguments, result, after: arguments, zero_diff: None })
    }

    pub fn is_out_of_bounds(&self) -> bool {
        let mentions_index = |message: &str| message.to_lowercase().contains("index");
        matches!(&self.end, End::Crashed(Crash::Exception(message)) if mentions_index(message))
    }
}

pub(crate) struct Evidence<'a> {
    /// The smallest failure, then the sample.
    pub trials: Vec<Trial>,
    /// The text of the answer and of its auxiliary functions.
    pub code: &'a str,
}

impl Evidence<'_> {
    pub fn smallest(&self) -> &Trial {
        &self.trials[0]
    }

    pub fn every_failure(&self, holds: impl Fn(&Trial) -> bool) -> bool {
        self.trials.iter().filter(|trial| trial.failed).all(holds)
    }

    /// Every failure is a call that returned, and `holds` of it.
    pub fn every_wrong_call(&self, holds: impl Fn(&Call) -> bool) -> bool {
        self.every_failure(|trial| trial.call().is_some_and(|call| holds(&call)))
    }

    /// Every call returned, and `holds` of it.
    pub fn every_call(&self, holds: impl Fn(&Call) -> bool) -> bool {
        self.every_call_unless(|_| false, holds)
    }

    /// Like [`every_call`](Self::every_call), where a mistake that `overruns` an array on some
    /// arguments may do anything on those.
    pub fn every_call_unless(
        &self,
        overruns: impl Fn(&Arguments) -> bool,
        holds: impl Fn(&Call) -> bool,
    ) -> bool {
        let mut telling = self.trials.iter().filter(|trial| !overruns(&trial.arguments));
        telling.clone().any(|trial| trial.failed)
            && telling.all(|trial| trial.call().is_some_and(|call| holds(&call)))
    }

    /// Every call returned what `model` does.
    pub fn returns(&self, model: impl Fn(&Arguments) -> Value) -> bool {
        self.every_call(|call| *call.result == model(call.before))
    }

    fn fails_only_with_slack(&self) -> bool {
        self.every_failure(|trial| trial.arguments.slack() > 0)
    }
}

/// Tried for every question, after its own.
pub(crate) const COMMON: &[Mistake] = &[
    Mistake {
        id: "array_length",
        en: "The size of the array (Array.length) is used instead of the stored length. An array may have spare cells: the counts are in c.(0), f.(0).(0) and f.(0).(1).",
        fr: "La taille du tableau (Array.length) est utilisée à la place de la longueur stockée. Un tableau peut avoir des cases en trop : les effectifs sont dans c.(0), f.(0).(0) et f.(0).(1).",
        fits: |evidence| {
            let measures = ["Array.length", "vect_length", "len("];
            evidence.fails_only_with_slack()
                && measures.iter().any(|name| evidence.code.contains(name))
        },
    },
    Mistake {
        id: "reads_slack",
        en: "The function fails only on arrays with spare cells: it goes past the stored length, where cells may hold anything.",
        fr: "La fonction n'échoue que sur des tableaux qui ont des cases en trop : elle va au-delà de la longueur stockée, où les cases contiennent n'importe quoi.",
        fits: |evidence| evidence.fails_only_with_slack(),
    },
];

pub(super) const NEGATIVE_INDEX: Mistake = Mistake {
    id: "negative_index",
    en: "A negative literal is used as an index: abs is missing. The variable of a literal l is abs l.",
    fr: "Un littéral négatif sert d'indice : il manque abs. La variable d'un littéral l est abs l.",
    fits: |evidence| {
        let has_negative = |trial: &Trial| trial.arguments.formula().literals().any(|l| l < 0);
        evidence.smallest().arguments.slack() == 0
            && evidence.every_failure(|trial| trial.is_out_of_bounds() && has_negative(trial))
    },
};

pub(super) const fn reads_cell_zero(fits: fn(&Evidence) -> bool) -> Mistake {
    Mistake {
        id: "cell_zero",
        en: "Cell 0 of a clause is read as a literal. It holds the length: the literals start at cell 1.",
        fr: "La case 0 d'une clause est lue comme un littéral. Elle contient la longueur : les littéraux commencent à la case 1.",
        fits,
    }
}

pub(super) const fn skips_last_literal(fits: fn(&Evidence) -> bool) -> Mistake {
    Mistake {
        id: "skips_last_literal",
        en: "The last literal of a clause is never looked at. The literals are in cells 1 to c.(0), both included.",
        fr: "Le dernier littéral d'une clause n'est jamais examiné. Les littéraux occupent les cases 1 à c.(0), bornes comprises.",
        fits,
    }
}

pub(super) const fn skips_last_clause(fits: fn(&Evidence) -> bool) -> Mistake {
    Mistake {
        id: "skips_last_clause",
        en: "The last clause is never looked at. The clauses are in rows 1 to f.(0).(0), both included.",
        fr: "La dernière clause n'est jamais examinée. Les clauses occupent les lignes 1 à f.(0).(0), bornes comprises.",
        fits,
    }
}

pub(super) const fn ignores_negatives(fits: fn(&Evidence) -> bool) -> Mistake {
    Mistake {
        id: "ignores_negatives",
        en: "Negative literals are forgotten: only the positive ones are taken into account.",
        fr: "Les littéraux négatifs sont oubliés : seuls les positifs sont pris en compte.",
        fits,
    }
}

pub(super) const fn loses_witness(fits: fn(&Evidence) -> bool) -> Mistake {
    Mistake {
        id: "lost_witness",
        en: "Satisfiability is decided rightly, but the witness is lost: the array no longer holds the solution that was found. Stop searching at the first one.",
        fr: "La satisfiabilité est bien décidée, mais le témoin est perdu : le tableau ne contient plus la solution trouvée. Il faut arrêter la recherche à la première.",
        fits,
    }
}

pub(super) const fn keeps_count(fits: fn(&Evidence) -> bool) -> Mistake {
    Mistake {
        id: "count_unchanged",
        en: "The stored count is not decreased, so nothing is removed.",
        fr: "L'effectif stocké n'est pas diminué, donc rien n'est supprimé.",
        fits,
    }
}

pub(super) const fn removes_last(fits: fn(&Evidence) -> bool) -> Mistake {
    Mistake {
        id: "removes_last",
        en: "The last element is lost, whatever i is. Move it to position i before decreasing the count.",
        fr: "Le dernier élément est perdu, quel que soit i. Il faut le mettre en position i avant de diminuer l'effectif.",
        fits,
    }
}

pub(super) const fn moves_after_decreasing(fits: fn(&Evidence) -> bool) -> Mistake {
    Mistake {
        id: "moves_next_to_last",
        en: "The element moved to position i is the one before last, as happens when the count is decreased before it is read.",
        fr: "L'élément mis en position i est l'avant-dernier, comme quand l'effectif est diminué avant d'être lu.",
        fits,
    }
}

/// All of `items` but the last.
pub(super) fn but_last<T>(items: &[T]) -> &[T] {
    &items[..items.len().saturating_sub(1)]
}

/// What is left when the next-to-last item, not the last, fills the 1-based `position`.
pub(super) fn filled_from_next_to_last<T: Copy>(items: &[T], position: i64) -> Vec<T> {
    let mut kept = but_last(items).to_vec();
    if let (Some(&moved), true) = (kept.last(), position as usize <= kept.len()) {
        kept[position as usize - 1] = moved;
    }
    kept
}
