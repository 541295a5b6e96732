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
            "Les valeurs sont celles d'une exécution de l'heuristique, mais ses choix n'ont pas été trouvés dans l'ordre."
        )),
    };
    let totals: Vec<usize> =
        followed.map_or(runs.iter().map(|run| run.satisfied).collect(), |run| vec![run.satisfied]);
    let total = match total(&found.masked, &totals, formula.clauses().len()) {
        // A total is that of a run: after wrong choices, there is none to be right about.
        _ if matches!(steps, Part::Wrong(_)) => Part::Absent,
        total => total,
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
        r"(\|)?\bd(?:iff?)? ?(?:\((?:[^(),]*, *)?([a-z]\d*)\)|_?([a-z])\b)\|? *[=:] *([-+]?\d+)"
    );
    let text = single.replace_all(text, |found: &regex::Captures| {
        let name = found.get(2).or(found.get(3)).filter(|_| found.get(1).is_none());
        diffs.extend(
            name.and_then(|name| number(formula, name.as_str())).zip(found[4].parse().ok()),
        );
        " . "
    });
    let vector = pattern!(
        r"\bdiffs?[^\n\d(\[]{0,12}(?:\([a-z, ]+\) *= *)?[(\[|]*( *[-+]?\d+(?: *[,; ] *[-+]?\d+)+)[ |)\]]*"
    );
    let text = vector.replace_all(&text, |found: &regex::Captures| {
        let values: Vec<i32> =
            found[1].split([',', ';', ' ']).filter_map(|value| value.parse().ok()).collect();
        if values.len() == formula.variables() {
            diffs.extend((1..).zip(values));
        }
        " . "
    });
    let list = pattern!(r"\bdiffs?\b[ :=(]*((?:[a-z]\d* *(?:[=:]|->) *[-+]?\d+[, ]*)+)");
    let text = list.replace_all(&text, |found: &regex::Captures| {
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

/// Whether each stated diff is that of some step of the run.
fn diffs_fit(formula: &Cnf, run: &Run, stated: &[(usize, i32)]) -> bool {
    let mut current = formula.clone();
    let mut steps = Vec::new();
    for &chosen in &run.choices {
        steps.push(calculer_diff(&current.encoded()));
        current = transformed(&current, chosen).0;
    }
    stated.iter().all(|&(a, value)| steps.iter().any(|diff| diff[a] == value))
}

fn total(masked: &str, expected: &[usize], clauses: usize) -> Part {
    let masked = pattern!(r"(?:optim[a-z]*|max ?\(f1?\))[^.\n\d]*\d+|\d+(?: *\+ *\d+)+ *=")
        .replace_all(masked, " ");
    let masked = pattern!(r"satisf[a-z]* (\d+(?: clauses?)? *(?:/|sur|out of|of))")
        .replace_all(&masked, "$1");
    let counts = pattern!(
        r"(\d+)(?: clauses?)?(?: satisf[a-z]*)? *(?:/|sur|out of|of)(?: les| the)? *\d+|",
        r"(?:total|somme|sum|resultat|result|en tout|in all|renvoie|returns)[^.\n\d§]{0,30}(\d+)|",
        r"(\d+)(?: clauses?)?(?: satisf[a-z]*)? (?:au total|en tout|in total|in all)|",
        r"(\d+) (?:clauses? )?(?:sont |are )?satisf|satisf[a-z]*[ :=]+(?:donc |ainsi )?(\d+)|(\d+) clauses?"
    );
    let counts = counts.captures_iter(&masked).filter_map(|found| {
        let (kind, count) = (1..=6).find_map(|kind| Some((kind, found.get(kind)?)))?;
        Some((kind <= 3, count.as_str().parse::<usize>().ok()?))
    });
    let counts: Vec<(bool, usize)> = counts.collect();
    let announced = counts.iter().rfind(|(is_total, _)| *is_total);
    match announced.or(counts.last()) {
        Some((_, count)) if expected.contains(count) => Part::Right,
        Some(&(is_total, count))
            if counts.iter().all(|(_, count)| !expected.contains(count))
                && (is_total || (counts.len() == 1 && 2 * count > clauses)) =>
        {
            let right = expected[0];
            Part::Wrong(text!(
                "The total is {right}, not {count}.",
                "Le total est {right}, et non {count}."
            ))
        }
        _ => Part::Unsure(text!(
            "No total of satisfied clauses was found.",
            "Aucun total de clauses satisfaites n'a été trouvé."
        )),
    }
}
