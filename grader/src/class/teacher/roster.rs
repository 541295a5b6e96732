//! The class list, which shows who handed in nothing.

use super::table::{Headings, Row, Table};
use crate::class::error::{ClassError, Result};
use crate::class::names;
use exam::text;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::path::Path;

const FULL_NAME: Headings = &[
    "nom complet",
    "full name",
    "nom prenom",
    "prenom nom",
    "nom et prenom",
    "eleve",
    "eleves",
    "etudiant",
    "etudiants",
    "student",
    "students",
    "student name",
];
const SURNAME: Headings = &[
    "nom de famille",
    "nom",
    "noms",
    "surname",
    "last name",
    "lastname",
    "family name",
    "name",
    "nom d usage",
    "nom eleve",
    "nom de l eleve",
];
const FIRST_NAME: Headings = &[
    "prenom",
    "prenoms",
    "first name",
    "firstname",
    "given name",
    "prenom d usage",
    "prenom eleve",
    "prenom de l eleve",
];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::class) struct Roster {
    students: Vec<String>,
}

/// How a class list and the copies fit together.
pub(in crate::class) struct Attendance {
    /// Students for whom there is no copy.
    pub absent: Vec<String>,
    /// Copies that are no student's, or could be one of several.
    pub unlisted: Vec<String>,
}

impl Roster {
    pub fn read(path: &Path) -> Result<Self> {
        let table = Table::read(path, &[FULL_NAME, SURNAME, FIRST_NAME])?;
        let column = |headings| table.header().and_then(|header| header.column(headings));
        let columns = match (column(SURNAME), column(FIRST_NAME), column(FULL_NAME)) {
            (Some(surname), Some(first), _) => vec![surname, first],
            (_, _, Some(full)) => vec![full],
            (Some(name), None, None) => vec![name],
            (None, Some(_), None) => return Err(no_student(path)),
            (None, None, None) => Vec::new(),
        };
        let name = |row: &Row| {
            let cells: Vec<&str> = match columns.is_empty() {
                true => row
                    .cells
                    .iter()
                    .map(|cell| cell.trim())
                    .filter(looks_like_a_name)
                    .take(2)
                    .collect(),
                false => columns.iter().map(|&column| row.cell(Some(column))).collect(),
            };
            cells.join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let is_student =
            |name: &String| !matches!(names::fold(name).as_str(), "" | "total" | "moyenne");
        let students: Vec<String> = table.body().map(name).filter(is_student).collect();
        if students.is_empty() {
            return Err(no_student(path));
        }
        Ok(Roster { students })
    }

    /// Matches names whatever their order, case and accents. Failing that, a copy goes to the only
    /// student whose name holds all its words, or is held in them.
    pub fn attendance(&self, copies: &[&str]) -> Attendance {
        let student_words: Vec<Vec<String>> =
            self.students.iter().map(|name| names::words(name)).collect();
        let mut by_spelling: HashMap<String, Vec<usize>> = HashMap::new();
        let mut by_word: HashMap<&str, Vec<usize>> = HashMap::new();
        for (student, words) in student_words.iter().enumerate() {
            for spelling in names::spellings(&self.students[student]) {
                by_spelling.entry(spelling).or_default().push(student);
            }
            words.iter().for_each(|word| by_word.entry(word).or_default().push(student));
        }
        let mut present = vec![false; self.students.len()];
        let mut unmatched = Vec::new();
        for &copy in copies {
            let namesakes = by_spelling.get(&names::words(copy).concat()).into_iter().flatten();
            match namesakes.copied().min_by_key(|&student| present[student]) {
                Some(student) => present[student] = true,
                None => unmatched.push(copy),
            }
        }
        let exactly_matched = present.clone();
        unmatched.retain(|copy| {
            let words = names::words(copy);
            let within = |a: &[String], b: &[String]| a.iter().all(|word| b.contains(word));
            let sharing = words.iter().filter_map(|word| by_word.get(word.as_str())).flatten();
            let mut candidates = sharing.copied().filter(|&student| {
                let theirs = &student_words[student];
                !exactly_matched[student] && (within(&words, theirs) || within(theirs, &words))
            });
            let only = candidates.next().filter(|&first| candidates.all(|other| other == first));
            only.inspect(|&student| present[student] = true).is_none()
        });
        let absent = self.students.iter().zip(present).filter(|(_, present)| !present);
        let mut absent: Vec<String> = absent.map(|(name, _)| name.clone()).collect();
        absent.sort_by_cached_key(|name| names::sort_key(name));
        Attendance { absent, unlisted: unmatched.into_iter().map(str::to_owned).collect() }
    }
}

fn no_student(path: &Path) -> ClassError {
    let cause = text!(
        "no student found; expected a column Name, or Surname and First name",
        "aucun élève trouvé ; il faut une colonne Nom, ou Nom et Prénom"
    );
    ClassError::in_file(path, cause)
}

fn looks_like_a_name(cell: &&str) -> bool {
    cell.chars().any(char::is_alphabetic) && !cell.contains('@')
}
