//! Splits a class between machines, and checks that the parts belong together.

use super::error::{ClassError, Result};
use super::names;
use super::store::Manifest;
use exam::text;
use exam::text::Text;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

/// Part `K` of a class split in `N`, written `K/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    index: u16,
    count: u16,
}

impl std::str::FromStr for Shard {
    type Err = String;

    fn from_str(typed: &str) -> std::result::Result<Self, String> {
        let numbers =
            typed.split_once('/').and_then(|(k, n)| Some((k.parse().ok()?, n.parse().ok()?)));
        match numbers {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Shard { index, count }),
            _ => Err("expected K/N with K from 1 to N, such as 2/4".to_owned()),
        }
    }
}

impl Shard {
    const WHOLE: Shard = Shard { index: 1, count: 1 };

    /// Depends on the copy's id alone, so a late copy moves no other.
    pub(super) fn holds(self, id: &str) -> bool {
        let hash = u64::from_str_radix(&names::digest([id])[..15], 16).unwrap_or(0);
        hash % u64::from(self.count) + 1 == u64::from(self.index)
    }
}

/// Fails unless `parts` are all the shards of one class, graded alike, once each.
pub(super) fn check_complete(parts: &[(&PathBuf, Manifest)]) -> Result<()> {
    let shard_of = |manifest: &Manifest| manifest.shard.unwrap_or(Shard::WHOLE);
    for (rank, (folder, manifest)) in parts.iter().enumerate() {
        for (earlier_folder, earlier) in &parts[..rank] {
            let (a, b) = (earlier_folder.display(), folder.display());
            let Shard { index, count } = shard_of(manifest);
            if let Some(what) = difference(earlier, manifest) {
                return Err(ClassError::Input(text!(
                    "{a} and {b} are not shards of one run: they differ in {what}",
                    "{a} et {b} ne sont pas des lots d'une même correction : ils diffèrent par {what}",
                    what = what
                )));
            } else if shard_of(earlier).index == index {
                return Err(ClassError::Input(text!(
                    "{a} and {b} both hold shard {index}/{count}",
                    "{a} et {b} contiennent tous deux le lot {index}/{count}"
                )));
            }
        }
    }
    let count = parts.first().map_or(1, |(_, manifest)| shard_of(manifest).count);
    let is_given =
        |index: &u16| parts.iter().any(|(_, manifest)| shard_of(manifest).index == *index);
    let missing = (1..=count).filter(|index| !is_given(index));
    match names::a_few(missing.map(|index| format!("{index}/{count}"))) {
        missing if missing.is_empty() => Ok(()),
        missing => Err(ClassError::Input(text!(
            "missing shard {missing}: give the folders of all the shards",
            "il manque le lot {missing} : donnez les dossiers de tous les lots"
        ))),
    }
}

fn difference(a: &Manifest, b: &Manifest) -> Option<Text> {
    let count = |manifest: &Manifest| manifest.shard.unwrap_or(Shard::WHOLE).count;
    let mut toolchains = a.run.toolchains.iter();
    let toolchain_differs = toolchains.any(|(language, version)| {
        b.run.toolchains.get(language).is_some_and(|other| other != version)
    });
    let differences = [
        (count(a) != count(b), text!("the number of shards", "le nombre de lots")),
        (a.class != b.class, text!("the copies of the class", "les copies de la classe")),
        (a.run.seed != b.run.seed, text!("the seed", "la graine (seed)")),
        (
            a.run.grader != b.run.grader,
            text!("the version of mines-sat", "la version de mines-sat"),
        ),
        (toolchain_differs, text!("the toolchain", "la version du compilateur")),
        (
            a.run.zero_diff != b.run.zero_diff,
            text!("the rubric's zero_diff", "le zero_diff du barème"),
        ),
        (a.run.paper != b.run.paper, text!("the paper's formulas", "les formules du sujet")),
    ];
    differences.into_iter().find(|(differs, _)| *differs).map(|(_, what)| what)
}
