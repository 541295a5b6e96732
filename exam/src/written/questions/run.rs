//! Question 13: the choices of any run that the paper allows, then its total.

use crate::encoding::variable;
use crate::methods::heuristic::{Run, legal_runs, transformed};
use crate::written::part::Part;
use crate::written::reading::formulas::number;
use crate::written::reading::valuations::find;
use crate::written::reading::words::is_hedged;
use crate::{Cnf, calculer_diff, text};

pub(super) fn judge(formula: &Cnf, text: &str) -> Vec<Part> {
    let (text, diffs) = without_diffs(formula, text);
    let found = find(&text, formula);
    let mut choices: Vec<i32> = Vec::new();
    for &literal in
        found.groups.iter().filter(|group| group.named).flat_map(|group| &group.literals)
    {
        if !choices.contains(&literal) {
            choices.push(literal);
        }
    }
    let given: Vec<i32> = found.groups.iter().flat_map(|group| group.literals.clone()).collect();
    let conflicting = given.iter().any(|literal| given.contains(&-literal));
    // A variable with another value than 0 or 1 shows diffs that were taken for choices.
    let stray = pattern!(r"\b[a-z] *(?:[=:]|->) *[-+]?\d").is_match(&found.masked);
    if given.is_empty()
        || conflicting
        || stray
        || is_hedged(&pattern!(r"\b(?:ou|or) *\d").replace_all(&found.masked, ""))
    {
        return vec![Part::unreadable(); 2];
    }
    let runs = legal_runs(formula);
    let fitting: Vec<&Run> =
        runs.iter().filter(|run| run.choices.iter().all(|l| !given.contains(&-l))).collect();
    let followed = runs.iter().find(|run| choices.starts_with(&run.choices));
    let steps = match followed {
        Some(run) if diffs_fit(formula, run, &diffs) => Part::Right,
        Some(_) => Part::Unsure(text!(
            "The choices are right, but not every diff.",
            "Les choix sont justes, mais pas tous les diff."
        )),
        None if fitting.is_empty() => {
            let supposed = pattern!(r"\b(?:si|if|optim|solution)").is_match(&found.masked);
            illegal(formula, &runs[0]).wrong_only_if(!supposed)
        }
        None => Part::Unsure(text!(
            "The values fit a run of the heuristic, but its choices were not found in order.",
            "Les valeurs sont celles d'une exécution de l'heuristique, mais ses choix n'ont pas \
             été trouvés dans l'ordre."
        )),
    };
    // A total is that of a run: after wrong choices, there is none to be right about.
    let total = match followed {
        _ if matches!(steps, Part::Wrong(_)) => Part::Absent,
        Some(run) => total(formula, run, &found.masked),
        None => total(formula, fitting.first().unwrap_or(&&runs[0]), &found.masked),
    };
    vec![steps, total]
}

fn illegal(formula: &Cnf, run: &Run) -> Part {
    let choices: Vec<String> =
        run.choices.iter().map(|&l| formula.show_value(variable(l), l > 0)).collect();
    let choices = choices.join(", ");
    Part::Wrong(text!(
        "No run of the heuristic gives these values. One that it allows is {choices}.",
        "Aucune exécution de l'heuristique ne donne ces valeurs. Elle permet par exemple {choices}."
    ))
}

/// The text without its diffs, and the variable and value of each.
fn without_diffs(formula: &Cnf, text: &str) -> (String, Vec<(usize, i32)>) {
    let mut diffs = Vec::new();
    let single = pattern!(
        r"(\|)?\bd(?:iff?)? ?(?:\((?:[^(),]*, *)?([a-z]\d*)\)|_?([a-z])\b)\|? *[=:] *",
        r"(?:\d+ *- *\d+ *= *)?([-+]?\d+)"
    );
    let text = single.replace_all(text, |found: &regex::Captures| {
        let name = found.get(2).or(found.get(3)).filter(|_| found.get(1).is_none());
        diffs.extend(
            name.and_then(|name| number(formula, name.as_str())).zip(found[4].parse().ok()),
        );
        " . "
    });
    let vector = pattern!(
        r"\bdiffs?[^\n\d(\[]{0,12}(?:\([a-z, ]+\) *= *)?",
        r"[(\[|]*( *[-+]?\d+(?: *[,; ] *[-+]?\d+)+)[ |)\]]*"
    );
    let text = vector.replace_all(&text, |found: &regex::Captures| {
        let values: Vec<i32> =
            found[1].split([',', ';', ' ']).filter_map(|value| value.parse().ok()).collect();
        if values.len() == formula.variables() {
            diffs.extend((1..).zip(values));
        }
        " . "
    });
    let list = pattern!(r"(?:\bdiffs?\b[ :=(]*|\b)((?:[a-z]\d* *(?:[=:]|->) *[-+]?\d+[, ]*)+)");
    let text = list.replace_all(&text, |found: &regex::Captures| {
        // Without the word, diffs are known by a value that is neither 0 nor 1.
        if !pattern!(
            r"diff|\d[, ]+[a-z].*(?:[ =:]-\d|[ =:+][2-9])|(?:[ =:]-\d|[ =:+][2-9])[, ]+[a-z]"
        )
        .is_match(&found[0])
        {
            return found[0].to_owned();
        }
        let mut seen = Vec::new();
        for item in pattern!(r"([a-z]\d*) *(?:[=:]|->) *([-+]?\d+)").captures_iter(&found[1]) {
            // A variable that comes back is being chosen.
            if seen.contains(&item[1].to_owned()) {
                return format!(" . {}", &found[1][item.get_match().start()..]);
            }
            seen.push(item[1].to_owned());
            diffs.extend(number(formula, &item[1]).zip(item[2].parse().ok()));
        }
        " . ".to_owned()
    });
    (text.into_owned(), diffs)
}

/// The formula before each step of a run, and the number of clauses that the step satisfies.
fn steps(formula: &Cnf, run: &Run) -> Vec<(Cnf, usize)> {
    let mut current = formula.clone();
    let steps = run.choices.iter().map(|&chosen| {
        let (next, satisfied) = transformed(&current, chosen);
        (std::mem::replace(&mut current, next), satisfied)
    });
    steps.collect()
}

/// Whether each stated diff is that of some step of the run.
fn diffs_fit(formula: &Cnf, run: &Run, stated: &[(usize, i32)]) -> bool {
    let diffs: Vec<_> =
        steps(formula, run).iter().map(|(before, _)| calculer_diff(&before.encoded())).collect();
    stated.iter().all(|&(a, value)| diffs.iter().any(|diff| diff[a] == value))
}

/// The total is the last count of satisfied clauses in the text.
fn total(formula: &Cnf, run: &Run, masked: &str) -> Part {
    let aside = pattern!(r"(?:optim[a-z]*|max ?\(f1?\))[^.\n\d]*\d+|\d+(?: *\+ *\d+)+(?: *(=))?");
    let masked = aside.replace_all(
        masked,
        |found: &regex::Captures| if found.get(1).is_some() { " total " } else { " . " },
    );
    let count = pattern!(
        r"(?:(total|somme|sum|resultat|result|en tout|in all|renvoie|returns)[^.\n\d§]{0,30}|",
        r"(satisf[a-z]*[ :=]+(?:donc |ainsi )?|(?:->|=>|→|obtient|get|soit|donc|",
        r"§ *[:,;]) +))?\b(\d+)",
        r"( clauses?)?((?: sont| are)? (?:non |not |in|un)?satisf[a-z]*)?(?: *(?:/|sur|",
        r"out of|of)(?: les| the)? *(\d+)(?: clauses)?)?"
    );
    let counts = count
        .captures_iter(&masked)
        .filter(|found| [1, 2, 4, 5, 6].iter().any(|&part| found.get(part).is_some()));
    let counts: Vec<_> = counts.collect();
    let no_total = Part::Unsure(text!(
        "No total of satisfied clauses was found.",
        "Aucun total de clauses satisfaites n'a été trouvé."
    ));
    let Some(last) = counts.last() else { return no_total };
    let is = |found: &regex::Captures, part: usize, value: usize| {
        found.get(part).is_some_and(|digits| digits.as_str().parse() == Ok(value))
    };
    let other_whole = last.get(6).is_some() && !is(last, 6, formula.clauses().len());
    if other_whole || pattern!(r"\b(?:non |not |in|un)satisf").is_match(&last[0]) {
        return no_total;
    }
    if is(last, 3, run.satisfied) {
        return Part::Right;
    }
    let is_a_step = steps(formula, run).iter().any(|&(_, satisfied)| is(last, 3, satisfied));
    let is_announced = last.get(1).is_some() || last.get(6).is_some() || last[0].contains("satisf");
    let is_final = !masked[last.get_match().end()..].contains('§');
    if is_a_step
        || !is_announced
        || !is_final
        || counts.iter().any(|found| is(found, 3, run.satisfied))
    {
        return no_total;
    }
    let (right, count) = (run.satisfied, &last[3]);
    Part::Wrong(text!(
        "The total is {right}, not {count}.",
        "Le total est {right}, et non {count}."
    ))
}
