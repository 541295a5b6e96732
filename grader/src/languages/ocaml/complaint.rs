//! Reads the compiler's error message, and words it for the copy's author.

use super::toolchain::{SOURCE, release};
use exam::text;
use exam::text::Text;
use std::ops::Range;

const LONGEST_MESSAGE: usize = 1_200;

/// Library names that the runtime does not supply, with the version of OCaml that brought them.
const RECENT: &[(&str, &str)] = &[
    (
        "4.14",
        "In_channel Out_channel Seq.init Seq.ints Seq.length Seq.exists Seq.for_all Seq.find Seq.find_map \
        Seq.take Seq.drop Seq.take_while Seq.drop_while Seq.iteri Seq.mapi Seq.fold_lefti Seq.is_empty \
        Seq.uncons Seq.zip Seq.map2 Seq.repeat Seq.iterate Seq.product Seq.scan Seq.partition Seq.unzip",
    ),
    ("5.1", "Seq.find_index Seq.find_mapi Stack.drop Int.hash Bool.hash Type"),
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
        for internal in ["Mines_prelude.", "Mines_caml_light.", "Error: ", "Mines_rt.tick 0; "] {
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

    /// The compiler's words, with the cause when that is the age of the installed OCaml.
    pub fn text(&self, installed: &str) -> Text {
        let message = &self.message;
        let unbound = message
            .strip_prefix("Unbound ")
            .and_then(|rest| rest.split(' ').nth(1))
            .unwrap_or_default()
            .trim_matches('"');
        let is_newer = |&&(since, names): &&(&str, &str)| {
            release(since) > release(installed) && names.split(' ').any(|name| name == unbound)
        };
        match RECENT.iter().find(is_newer) {
            Some((since, _)) => text!(
                "{message} ({unbound} came with OCaml {since}, and this machine has OCaml {installed}: the answer may be right.)",
                "{message} ({unbound} date d'OCaml {since}, et cette machine a OCaml {installed} : la réponse est peut-être juste.)"
            ),
            None => Text::same(message),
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
