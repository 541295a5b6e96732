//! Reads the compiler's error message, and words it for the copy's author.

use super::toolchain::SOURCE;
use crate::languages::release;
use crate::result::Verdict;
use exam::text;
use exam::text::Text;
use std::ops::Range;

const LONGEST_MESSAGE: usize = 1_200;

/// Library names that the runtime does not supply, with the version of OCaml that brought them.
const RECENT: &[(&str, &str)] = &[
    ("4.14", "In_channel Out_channel Seq.fold_lefti Seq.iter2 Seq.map2 Seq.repeat Seq.iterate"),
    ("4.14", "Seq.forever Seq.cycle Seq.product Seq.scan Seq.partition Seq.unzip Seq.memoize"),
    ("5.1", "Seq.find_mapi Stack.drop Int.hash Bool.hash Type"),
    ("5.2", "Dynarray Array.shuffle Fun.compose"),
    ("5.3", "Queue.drop"),
    ("5.4", "Pair Iarray Pqueue Array.equal Array.compare Bool.logand Bool.logor Bool.logxor"),
];

pub(super) struct Complaint {
    /// The bytes of the compiled file that it points at.
    pub range: Option<Range<usize>>,
    pub message: String,
}

impl Complaint {
    pub fn read(output: &str, compiled: &str) -> Self {
        let header = format!("File \"{SOURCE}\", line");
        let range = output
            .lines()
            .find_map(|line| line.strip_prefix(&header))
            .and_then(|place| range_of(place, compiled));
        let lines = output.lines().filter(|line| !line.starts_with("File \"")).map(str::trim);
        let mut message = lines.collect::<Vec<_>>().join(" ");
        for internal in ["Mines_prelude.", "Mines_caml_light.", "Error: "] {
            message = message.replace(internal, "");
        }
        message = message
            .replace("Mines_stdlib", "Stdlib")
            .replace("Mines_array", "Array")
            .replace("Mines_list", "List");
        // The line that this hint names is one of the assembled file.
        if let Some(at) = message.find(" keyword on line ") {
            message.replace_range(at.., " keyword.");
        }
        Complaint { range, message: message.chars().take(LONGEST_MESSAGE).collect() }
    }

    /// The name that it finds unbound and the OCaml that brought it, if later than `installed`.
    fn too_recent(&self, installed: &str) -> Option<(&str, &str)> {
        let unbound = self.message.strip_prefix("Unbound ")?.split(' ').nth(1)?.trim_matches('"');
        let brought = RECENT.iter().find(|(_, names)| names.split(' ').any(|name| name == unbound));
        brought
            .filter(|(since, _)| release(since) > release(installed))
            .map(|&(since, _)| (unbound, since))
    }

    /// An answer that only a newer OCaml can compile may be right, so it is left to the teacher.
    pub fn verdict(&self, installed: &str) -> Verdict {
        if self.too_recent(installed).is_some() {
            Verdict::NeedsReview
        } else {
            Verdict::DoesNotCompile
        }
    }

    /// The compiler's words, or the cause when that is the age of the installed OCaml.
    pub fn text(&self, installed: &str) -> Text {
        match self.too_recent(installed) {
            Some((name, since)) => text!(
                "{name} came with OCaml {since}, and this machine has OCaml {installed}: the answer cannot be run.",
                "{name} date d'OCaml {since}, et cette machine a OCaml {installed} : la réponse ne peut pas être exécutée."
            ),
            None => Text::same(&self.message),
        }
    }
}

/// Reads ` 3, characters 4-9:` or `s 3-5, characters 4-2:`.
fn range_of(place: &str, compiled: &str) -> Option<Range<usize>> {
    let numbers: Vec<usize> = place
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|number| number.parse().ok())
        .collect();
    let (first, last, start, end) = match numbers[..] {
        [line, start, end] => (line, line, start, end),
        [first, last, start, end] => (first, last, start, end),
        _ => return None,
    };
    let line_start = |line: usize| {
        compiled.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum::<usize>()
    };
    Some(line_start(first) + start..line_start(last) + end)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_newer_than_the_compiler_is_given_as_the_cause() {
        let complaint = Complaint::read("Error: Unbound module Dynarray\nHint: Bigarray?", "");
        assert_eq!(complaint.verdict("4.13.1"), Verdict::NeedsReview);
        assert!(complaint.text("4.13.1").en.starts_with("Dynarray came with OCaml 5.2"));
        assert_eq!(complaint.verdict("5.3.0"), Verdict::DoesNotCompile);
    }
}
