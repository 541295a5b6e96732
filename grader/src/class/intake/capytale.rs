//! Capytale's export, whose `rapport.txt` gives the names that its file names abridge.

use super::content::Content;
use super::layout::Bundle;
use super::tree::File;
use crate::class::names;
use exam::text;
use exam::text::Text;
use regex::Regex;
use std::collections::HashMap;
use std::sync::LazyLock;

/// Removes Capytale's report from `files`, and gives the students that it lists.
pub(super) fn take_report(files: &mut Vec<File>) -> Option<Vec<String>> {
    static LINE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?m)^\s*[0-9]+/[0-9]+\s+(.+?)(?:\s*\([^()]*\))?\s*:[^:\n]*$")
            .expect("a valid pattern")
    });
    let index = files.iter().position(|file| file.path == ["rapport.txt"])?;
    let report = match &files[index].content {
        Content::Prose(report) => report,
        Content::Code(code) => &code.source,
        _ => return None,
    };
    let students: Vec<String> = LINE.captures_iter(report).map(|line| line[1].to_owned()).collect();
    (!students.is_empty()).then(|| {
        files.remove(index);
        students
    })
}

/// Gives each bundle its student's name, and sets aside the activity's own files.
pub(super) fn name_students(
    bundles: &mut Vec<Bundle>,
    students: &[String],
    warnings: &mut Vec<Text>,
) {
    // Capytale writes the surname first, and the report writes it last.
    let mut by_slug: HashMap<String, Vec<&String>> = HashMap::new();
    for student in students {
        for slug in names::spellings(student) {
            by_slug.entry(slug).or_default().push(student);
        }
    }
    let student_of = |bundle: &Bundle| {
        let candidates = by_slug.get(&names::words(without_counter(&bundle.name)).concat())?;
        let first = candidates[0];
        let same = |other: &&String| names::fold(other) == names::fold(first);
        candidates.iter().all(same).then_some(first)
    };
    let (mut named, mut others) = (Vec::new(), Vec::new());
    for bundle in bundles.drain(..) {
        match student_of(&bundle) {
            Some(student) => named.push(Bundle { name: student.clone(), ..bundle }),
            None => others.push(bundle),
        }
    }
    // Until every student is found, any other file may be a copy.
    if named.len() < students.len() {
        let (listed, found) = (students.len(), named.len());
        warnings.push(text!(
            "rapport.txt lists {listed} students, and {found} of them were matched to a file; any other file is taken as a copy",
            "rapport.txt cite {listed} élèves, dont {found} ont pu être associés à un fichier ; tout autre fichier est pris pour une copie"
        ));
        named.append(&mut others);
    } else if !others.is_empty() {
        let files = names::a_few(others.iter().map(|bundle| &bundle.origin));
        warnings.push(text!(
            "not graded, as files of the Capytale activity: {files}",
            "non corrigés, car ce sont des fichiers de l'activité Capytale : {files}"
        ));
    }
    *bundles = named;
}

/// Drops the `(1)` that tells apart two students of one name.
fn without_counter(name: &str) -> &str {
    let counter = name.strip_suffix(')').and_then(|name| name.rsplit_once('('));
    counter.filter(|(_, digits)| digits.parse::<u32>().is_ok()).map_or(name, |(name, _)| name)
}
