//! Question 4: any eight clauses of length 3 that nothing satisfies, and their max, which is 7.

use crate::encoding::variable;
use crate::written::part::Part;
use crate::written::reading::formulas::{self, Found};
use crate::written::reading::words::{UNSATISFIABLE, before_reasons, is_hedged, is_plain};
use crate::{Cnf, cdcl, text};

const VOCABULARY: &str = "formule formula instance prend prenons take pose posons let considere \
    consider exemple example par convient works suivante following";

/// `max(F2) = 7`: a supposition before it, the value, and any arithmetic that goes on after it.
fn max_pattern() -> &'static regex::Regex {
    pattern!(
        r"(\b(?:si|if|au|supposons|suppose) +)?\\?\bmax(?:imum)? *",
        r"(?:\( *f?_?\{?2?\}? *\)|(?:de |of )?f_?2)? *",
        r"(?:(?:[=:]|vaut|est|is|de|donc|egal a|equals) *)*(?:[-+^\dm ]+= *)*",
        r"(\d+|sept|seven)\b( *[-+*/^] *[\dm]|[.,]\d)?"
    )
}

fn max(text: &str) -> Part {
    let stated: Vec<_> =
        max_pattern().captures_iter(text).filter(|found| found.get(1).is_none()).collect();
    let seven = pattern!(r"\b(?:7|sept|seven)\b");
    if stated.is_empty() {
        Part::Unsure(text!(
            "No value of max(F2) was found.",
            "Aucune valeur de max(F2) n'a été trouvée."
        ))
    } else if stated.iter().any(|found| found.get(3).is_some()) || is_hedged(text) {
        Part::unreadable()
    } else if stated.iter().all(|found| seven.is_match(&found[2])) {
        Part::Right
    } else {
        let wrong = Part::Wrong(text!(
            "max(F2) is 7: any 7 clauses of length 3 can be satisfied together.",
            "max(F2) vaut 7 : 7 clauses de longueur 3 peuvent toujours être satisfaites ensemble."
        ));
        wrong.wrong_only_if(!seven.is_match(text))
    }
}

pub(super) fn judge(text: &str) -> Vec<Part> {
    let value = max(text);
    let text = max_pattern().replace_all(text, ".");
    let text = pattern!(UNSATISFIABLE).replace_all(&text, "");
    let is_variable = |name: &str| pattern!(r"^[a-eg-z]_?\d?$").is_match(name);
    // A justification may quote clauses, so the instance is also sought in what precedes it.
    let outcomes = [before_reasons(&text), &text]
        .map(|text| instance(&formulas::find(text, &is_variable, false)));
    let [head, whole] = outcomes;
    vec![if whole == Part::Right { whole } else { head }, value]
}

fn instance(found: &Found) -> Part {
    let mut names: Vec<String> =
        found.formulas.iter().flatten().flat_map(|stated| stated.names().to_vec()).collect();
    names.sort();
    names.dedup();
    let like = Cnf::named(names, Vec::new());
    // A single clause is a pattern for the eight.
    let listed = found.listed_clauses(&like).filter(|clauses| clauses.len() > 1);
    let listed = listed.map(|clauses| fault(&like.with_clauses(clauses)));
    let mut each = found.formulas.iter().flatten().filter_map(|stated| stated.clauses(&like));
    let one_right =
        listed.is_none() && each.any(|clauses| fault(&like.with_clauses(clauses)) == Part::Right);
    match listed {
        _ if one_right => Part::Right,
        Some(outcome) => {
            let plain = is_plain(&found.masked, VOCABULARY) && !found.masked.contains("..");
            outcome.wrong_only_if(plain)
        }
        None => Part::Unsure(text!(
            "No formula with its eight clauses written out was found.",
            "Aucune formule aux huit clauses écrites en entier n'a été trouvée."
        )),
    }
}

/// Here the clauses are as the student wrote them, repeats included.
fn fault(formula: &Cnf) -> Part {
    let count = formula.clauses().len();
    let has_three = |clause: &&Vec<i32>| match clause[..] {
        [a, b, c] => {
            variable(a) != variable(b) && variable(b) != variable(c) && variable(a) != variable(c)
        }
        _ => false,
    };
    if let Some(clause) = formula.clauses().iter().find(|clause| !has_three(clause)) {
        let clause = formula.show_clause(clause);
        return Part::Wrong(text!(
            "The clause {clause} does not have three distinct variables.",
            "La clause {clause} n'a pas trois variables distinctes."
        ));
    }
    if count != 8 {
        return Part::Wrong(text!(
            "The number of clauses is {count}, not 8.",
            "Le nombre de clauses est {count}, et non 8."
        ));
    }
    cdcl::solve(formula.variables(), formula.clauses()).map_or(Part::Right, |solution| {
        let shown = formula.show_valuation(&solution);
        Part::Wrong(text!(
            "The formula is satisfied by {shown}.",
            "La formule est satisfaite par {shown}."
        ))
    })
}
