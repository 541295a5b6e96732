//! Sorts a copy's words by the question that they answer.

use super::comments::{Comment, CommentSyntax, comments};
use super::labels::{STATEMENT_MARK, is_blank, is_heading, label, split_line, undecorated};
use crate::answers::question_of;

/// No run of prompts is longer, so a longer passage need not be searched for words.
const MAX_PROMPT_BYTES: usize = 200;

/// What a copy says under one question.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Passage {
    /// The words, without their label.
    pub text: String,
    /// The line of the source where they start; none when they are in the text file.
    pub line: Option<usize>,
}

struct Entry {
    numbers: Vec<u8>,
    /// Whether the question is inferred rather than named.
    presumed: bool,
    passage: Passage,
}

#[derive(Default)]
pub(super) struct Passages {
    entries: Vec<Entry>,
    /// Whether the next line goes on with the last entry.
    open: bool,
    /// The question of the last label or function met.
    section: Option<u8>,
    unlabelled_prose: Option<Passage>,
}

/// Where a line stands.
#[derive(Clone, Copy)]
struct Place {
    line: Option<usize>,
    starts_paragraph: bool,
    /// Whether a number alone may be a label there.
    bare_labels: bool,
}

impl Passages {
    pub fn find(source: &str, syntax: CommentSyntax, prose: &str) -> Self {
        let mut passages = Passages::default();
        passages.read_source(source, &comments(source, syntax));
        passages.read_prose(prose);
        passages
    }

    /// All that stands under the question's own label.
    pub fn labelled(&self, number: u8) -> Option<Passage> {
        self.gather(number, false)
    }

    /// What seems to answer the question: a cost beside its function, or an item of a list.
    pub fn presumed(&self, number: u8) -> Option<Passage> {
        self.gather(number, true)
    }

    /// The text file, if it seems to hold answers but has no label.
    pub fn unlabelled_prose(&self) -> Option<Passage> {
        self.unlabelled_prose.clone()
    }

    fn gather(&self, number: u8, presumed: bool) -> Option<Passage> {
        // The cost of question 12 is that of the function of question 11.
        let is_cost_of_11 =
            |entry: &Entry| entry.numbers == [11] && states_a_cost(&entry.passage.text);
        let found = self.entries.iter().filter(|entry| {
            (entry.presumed == presumed && entry.numbers.contains(&number))
                || (presumed && number == 12 && is_cost_of_11(entry))
        });
        let found: Vec<&Passage> =
            found.map(|entry| &entry.passage).filter(|p| !is_blank(&p.text)).collect();
        let texts: Vec<&str> = found.iter().map(|passage| passage.text.trim()).collect();
        Some(Passage { text: texts.join("\n\n"), line: found.first()?.line })
    }

    fn read_source(&mut self, source: &str, comments: &[Comment]) {
        let bare_labels = !comments.iter().any(|comment| has_named_label(comment.text));
        let (mut end, mut line) = (0, 1);
        for (index, comment) in comments.iter().enumerate() {
            let before = &source[end..comment.place.start];
            let after = comments.get(index + 1).map_or(source.len(), |next| next.place.start);
            let after = &source[comment.place.end..after];
            line += before.matches('\n').count();
            let detached = before[before.trim_end().len()..].matches('\n').count() > 1;
            let follows_code = !before.trim().is_empty();
            if follows_code {
                self.section = definitions(before).last().or(self.section);
            }
            let last = self.entries.last().map(|entry| &entry.passage.text);
            let awaited = detached
                && last.is_some_and(|text| text.len() < MAX_PROMPT_BYTES && is_blank(text));
            self.open &= !follows_code && (!detached || awaited);
            if !self.open && states_a_cost(comment.text) && !has_named_label(comment.text) {
                let stands_apart = detached || (index == 0 && !follows_code);
                if let Some(number) =
                    self.owner(comment.text, if stands_apart { after } else { "" })
                {
                    self.start(vec![number], true, Some(line));
                }
            }
            // In the body of calculer_solution, "Q20 a" names a case of the code.
            let is_indented = !before.is_empty() && !before.ends_with('\n');
            let cites_20 =
                label(undecorated(comment.text)).is_some_and(|label| label.numbers == [20]);
            let names_a_case = self.section == Some(23) && is_indented && cites_20;
            let is_block = comment.text.contains('\n')
                || !source[comment.place.clone()].ends_with(comment.text);
            let starts = is_block || !self.open;
            if !names_a_case {
                self.read_lines(
                    comment.text,
                    Place { line: Some(line), starts_paragraph: starts, bare_labels },
                );
            }
            line += comment.text.matches('\n').count();
            end = comment.place.end;
        }
    }

    /// The question that an unlabelled comment is about, given the code that it introduces.
    fn owner(&self, comment: &str, code: &str) -> Option<u8> {
        let below = code.lines().take(2).find_map(|line| definition().captures(line));
        subject(comment).or_else(|| below.map_or(self.section, |head| question_of(&head[1])))
    }

    fn read_prose(&mut self, prose: &str) {
        (self.open, self.section) = (false, None);
        let before = self.entries.len();
        let bare_labels = !has_named_label(prose);
        self.read_lines(prose, Place { line: None, starts_paragraph: true, bare_labels });
        if self.entries.len() == before && pattern!(r"[∨∧¬]|\bO\(|2\^|atisfiable").is_match(prose)
        {
            self.unlabelled_prose = Some(Passage { text: prose.trim().to_owned(), line: None });
        }
    }

    fn read_lines(&mut self, text: &str, mut place: Place) {
        for (index, line) in text.split('\n').enumerate() {
            // In a source, lists are too common for a number to be a label anywhere but first.
            place.bare_labels &= place.line.is_none() || index == 0;
            // A text file may be a sheet of comments.
            let line = if place.line.is_none() {
                line.trim().trim_start_matches("(*").trim_end_matches("*)")
            } else {
                line
            };
            let line = undecorated(line);
            if is_heading(line) {
                self.open = false;
            } else if !line.starts_with(STATEMENT_MARK) {
                for piece in split_line(line) {
                    self.read_piece(piece, place);
                }
            }
            place.starts_paragraph = line.is_empty();
            place.line = place.line.map(|line| line + 1);
        }
    }

    fn read_piece(&mut self, mut piece: &str, place: Place) {
        let label = label(piece).filter(|label| {
            let later = self.section.is_none_or(|current| label.numbers[0] > current);
            let next_part = label.part.is_some() && self.section == Some(label.numbers[0]);
            if label.bare {
                let ordinary_list =
                    place.line.is_some() && label.numbers[0] < 5 && !looks_like_logic(label.rest);
                return place.bare_labels && (later || next_part) && !ordinary_list;
            }
            // A wrapped line may start by citing an earlier question.
            let cites = !label.punctuated
                || (label.part.is_some() && !label.rest.is_empty() && label.numbers == [20]);
            later || next_part || !self.open || place.starts_paragraph || !cites
        });
        let mut lead = String::new();
        if let Some(label) = label {
            self.section = Some(label.numbers[0]);
            let presumed = label.bare || label.numbers.len() > 1;
            self.start(label.numbers, presumed, place.line);
            lead = label.part.map_or(lead, |letter| format!("{letter}) "));
            piece = label.rest;
        }
        if let Some(entry) = self.entries.last_mut().filter(|_| self.open) {
            entry.passage.text += &format!("{lead}{piece}\n");
        }
    }

    fn start(&mut self, numbers: Vec<u8>, presumed: bool, line: Option<usize>) {
        self.entries.push(Entry {
            numbers,
            presumed,
            passage: Passage { text: String::new(), line },
        });
        self.open = true;
    }
}

fn has_named_label(text: &str) -> bool {
    text.lines().any(|line| label(undecorated(line)).is_some_and(|label| !label.bare))
}

fn states_a_cost(text: &str) -> bool {
    pattern!(r"(?i)\b[oθ]\s?\(|complexit|\bco[uû]t\b|\bcost\b").is_match(text)
}

fn looks_like_logic(text: &str) -> bool {
    text.is_empty()
        || pattern!(r"[∨∧¬|]|\\/|\b[xy] (?:ou|or|v) |atisfiable|[01], ?[01]").is_match(text)
}

/// The head of a definition, and its name.
fn definition() -> &'static regex::Regex {
    pattern!(r"\b(?:let\s+rec|let|and|def|fn|bool|int|void)\s+(\w+)")
}

/// The questions whose functions a piece of code defines.
fn definitions(code: &str) -> impl Iterator<Item = u8> {
    definition().captures_iter(code).filter_map(|head| question_of(&head[1]))
}

/// The question of the function that a comment starts by naming.
fn subject(comment: &str) -> Option<u8> {
    let opening = pattern!(
        r"(?i)^\W*(?:(?:la |the )?(?:complexit[éey]|co[uû]t|cost) (?:de|of) )?",
        r"(?:la fonction )?\W?(\w+)"
    );
    question_of(&opening.captures(comment)?[1])
}
