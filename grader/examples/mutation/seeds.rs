//! Grades the corpus under other seeds than the default, where no verdict may change.

use crate::grading::{data, describe, function, grade, read};
use grader::{Grader, Settings};
use rayon::prelude::*;
use std::ops::RangeInclusive;
use std::path::PathBuf;

struct Sample {
    name: String,
    source: String,
    expected: toml::Table,
}

impl Sample {
    fn verdict(&self, function: &str) -> &str {
        let listed = self.expected.get(function).unwrap_or(&self.expected["default"]);
        listed.get("verdict").unwrap_or(listed).as_str().expect("a verdict is a string")
    }
}

fn samples(path: PathBuf) -> Vec<Sample> {
    if let Ok(entries) = path.read_dir() {
        return entries.flat_map(|entry| samples(entry.unwrap().path())).collect();
    }
    if path.extension().is_none_or(|extension| extension != "ml") {
        return Vec::new();
    }
    let name = path.strip_prefix(data("corpus")).unwrap().display().to_string();
    let expected = read(&path.with_extension("toml")).parse().expect("the verdicts are TOML");
    vec![Sample { name, source: read(&path), expected }]
}

/// How a verdict counts. Another seed may meet a wrong result first, or a crash of the same answer.
fn outcome(verdict: &str) -> &str {
    if matches!(verdict, "crash" | "no_end") { "wrong" } else { verdict }
}

/// How many answers a folder of the corpus holds, and those that some seed misjudges.
pub fn misjudged(folder: &str, seeds: RangeInclusive<u64>) -> (usize, Vec<String>) {
    let mut samples = samples(data("corpus").join(folder));
    samples.retain(|sample| !sample.expected.contains_key("zero_diff"));
    let (mut answers, mut faults) = (0, Vec::new());
    for seed in seeds {
        let grader = Grader::new(Settings { seed, ..Settings::default() });
        let graded: Vec<_> =
            samples.par_iter().map(|s| grade(&grader, &s.name, &s.source)).collect();
        answers = 0;
        for (sample, results) in samples.iter().zip(graded) {
            for answer in results {
                let expected = sample.verdict(&function(&answer));
                answers += usize::from(expected != "missing");
                if outcome(answer.verdict.key()) != outcome(expected) {
                    faults.push(format!("{}, seed {seed}: {}", sample.name, describe(&answer)));
                }
            }
        }
    }
    (answers, faults)
}
