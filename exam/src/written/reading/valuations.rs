//! The valuations that stand in folded prose: `(0, 0, 1)`, `FFV`, `x = faux, y = z = 1`.

use super::formulas::number;
use super::words::masked;
use crate::Cnf;
use crate::encoding::{literal, variable};
use regex::Regex;
use std::ops::Range;
use std::sync::LazyLock;

const NAME: &str = r"[a-z][0-9_']*";
const WORD: &str = r"(?:vraie?s?|faux|fausses?|true|false)";
const VALUE: &str = r"(?:(?:vraie?s?|faux|fausses?|true|false|[01vft])\b|[⊤⊥])";
const LINK: &str =
    r"(?::=|<-|←|\|?->|[=:↦→]|\b(?:est|sont|vaut|valent|is|are|a|to|prend la valeur|la valeur)\b)";

/// Values given to variables in one breath.
pub struct Group {
    place: Range<usize>,
    /// The literals made true, in the order written.
    pub literals: Vec<i32>,
    /// Whether the variables are named, rather than known by their position.
    pub named: bool,
}

pub struct Found {
    pub groups: Vec<Group>,
    /// The text, with `§` for each group.
    pub masked: String,
}

impl Found {
    /// The groups that give a value to each of the variables.
    pub fn complete(&self, variables: usize) -> Vec<Vec<bool>> {
        self.groups.iter().filter_map(|group| group.complete(variables)).collect()
    }
}

impl Group {
    /// The valuation, if each of the variables has a value.
    pub fn complete(&self, variables: usize) -> Option<Vec<bool>> {
        let mut valuation = vec![false; variables + 1];
        self.literals.iter().for_each(|&l| valuation[variable(l)] = l > 0);
        (self.literals.len() == variables).then_some(valuation)
    }
}

fn truth(word: &str) -> bool {
    word.starts_with(['1', 'v', 't', '⊤'])
}

/// Finds the values given to the variables of `like`.
pub fn find(text: &str, like: &Cnf) -> Found {
    let text = pattern!(r"\b(?:v|val|valuation)\(([a-z])\)").replace_all(text, "$1");
    let text = pattern!(r"\b(?:la valeur|the value) (\w+) (?:a|to) ([a-z])\b")
        .replace_all(&text, "$2 = $1");
    // `(z, y, x) = …` gives the order of the tuples.
    let mut order: Vec<usize> = (1..=like.variables()).collect();
    let header = pattern!(
        r"[(\[]\s*[a-z]\d*(?:\s*[,; ]\s*[a-z]\d*)+\s*[)\]]|",
        r"\b[a-z](?:[, |]+[a-z]\b){2,} *(?:[=:\n])|\b[t-z]{3,6}\b"
    );
    let text = header.replace_all(&text, |found: &regex::Captures| {
        let names = pattern!(r"[a-z]\d*").find_iter(&found[0]);
        match names.map(|name| number(like, name.as_str())).collect::<Option<Vec<_>>>() {
            Some(listed)
                if (1..=like.variables()).all(|a| listed.contains(&a))
                    && listed.len() == order.len() =>
            {
                order = listed;
                " ".to_owned()
            }
            _ => found[0].to_owned(),
        }
    });
    let mut groups = assignments(&text, like);
    let named: Vec<Range<usize>> = groups.iter().map(|group| group.place.clone()).collect();
    let is_free = |group: &Group| {
        named.iter().all(|place| place.end <= group.place.start || group.place.end <= place.start)
    };
    groups.extend(tuples(&text, &order).filter(is_free));
    groups.sort_by_key(|group| group.place.start);
    Found { masked: masked(&text, groups.iter().map(|group| group.place.clone())), groups }
}

fn assignments(text: &str, like: &Cnf) -> Vec<Group> {
    let assignment = pattern!(
        r"\b(",
        NAME,
        r"(?: *= *",
        NAME,
        r")+|",
        NAME,
        r"(?:(?: *, *| et | and )",
        NAME,
        r")*)",
        r"(?: *",
        LINK,
        r" *(",
        VALUE,
        r")| +(",
        WORD,
        r")\b)"
    );
    let mut groups: Vec<Group> = Vec::new();
    for found in assignment.captures_iter(text) {
        let value = found.get(2).or(found.get(3)).is_some_and(|value| truth(value.as_str()));
        let names = pattern!(r"\b", NAME, r"(?:\b|$)").find_iter(&found[1]);
        let mut names: Vec<_> =
            names.map(|name| (name.start(), number(like, name.as_str()))).collect();
        // In "reduce by x, t = 0" the comma joins nothing.
        let is_list = found.get(3).is_some() || pattern!("=| et | and ").is_match(&found[1]);
        let unknown = names.iter().rposition(|(_, number)| number.is_none());
        names.drain(
            ..unknown.map_or(0, |index| index + 1).max(if is_list {
                0
            } else {
                names.len().saturating_sub(1)
            }),
        );
        let Some((first, _)) = names.first() else { continue };
        let place = found.get_match().start() + first..found.get_match().end();
        let mut literals: Vec<i32> =
            names.iter().filter_map(|(_, number)| Some(literal((*number)?, value))).collect();
        literals.dedup();
        let goes_on = |group: &&mut Group| {
            pattern!(r"^(?:[\s,;∧&]|et|and)*$").is_match(&text[group.place.end..place.start])
                && literals
                    .iter()
                    .all(|l| !group.literals.contains(l) && !group.literals.contains(&-l))
        };
        match groups.last_mut().filter(goes_on) {
            Some(group) => {
                group.literals.extend(literals);
                group.place.end = place.end;
            }
            None => groups.push(Group { place, literals, named: true }),
        }
    }
    groups
}

fn tuples<'a>(text: &'a str, order: &'a [usize]) -> impl Iterator<Item = Group> + 'a {
    static TUPLE: LazyLock<Regex> = LazyLock::new(|| {
        let cell = format!(r"(?:{VALUE}|-?\d\b)");
        let array = format!(r"\[\|? *{cell}(?: *[;,] *{cell})+[ ;]*\|?\]");
        // One separator joins the values of a tuple, so that another may join tuples.
        let lists = [" *, *", " *; *", r" *\| *", " +"]
            .map(|separator| format!(r"(?:\b{VALUE}|[⊤⊥])(?:{separator}{VALUE})+"));
        let any = format!(r"{array}|\b[01]{{2,}}\b|\b[vft]{{2,}}\b|{}", lists.join("|"));
        Regex::new(&any).expect("the pattern is well formed")
    });
    TUPLE.find_iter(text).filter_map(move |found| {
        let words = pattern!(r"-?\w+|[⊤⊥]").find_iter(found.as_str()).map(|word| word.as_str());
        let mut words: Vec<&str> = words.collect();
        let is_array = found.as_str().starts_with('[');
        if let [word] = words[..]
            && word.is_ascii()
        {
            words = (0..word.len()).map(|index| &word[index..=index]).collect();
        } else if is_array && words.len() == order.len() + 1 {
            // Cell 0 of the paper's arrays.
            words.remove(0);
        }
        let cell = |(word, &a): (&&str, &usize)| {
            pattern!("^", VALUE, "$").is_match(word).then(|| literal(a, truth(word)))
        };
        let signed =
            |(word, &a): (&&str, &usize)| word.parse().ok().filter(|&l: &i32| variable(l) == a);
        let cells = || words.iter().zip(order);
        let literals =
            cells().map(cell).collect::<Option<Vec<_>>>().or_else(|| cells().map(signed).collect());
        let literals = literals.filter(|_| words.len() == order.len())?;
        Some(Group { place: found.range(), literals, named: false })
    })
}
