//! People's names, as they are compared, sorted and turned into file names.

use sha2::{Digest, Sha256};
use std::collections::BTreeSet;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The words of `name` in lower case, without accents or punctuation.
pub(super) fn words(name: &str) -> Vec<String> {
    let bare: String = name.nfkd().filter(|&c| !is_combining_mark(c)).collect();
    let lower = bare.to_lowercase().replace('œ', "oe").replace('æ', "ae").replace('ß', "ss");
    let words = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_owned).collect()
}

/// Equal for two spellings that differ in case, accents or punctuation.
pub(super) fn fold(name: &str) -> String {
    words(name).join(" ")
}

/// The letters of `name`, run together, whichever of surname and first name comes first. Another
/// spelling of it, once its [`words`] are run together, is one of these.
pub(super) fn spellings(name: &str) -> BTreeSet<String> {
    let words = words(name);
    (0..words.len().min(12)).map(|cut| [&words[cut..], &words[..cut]].concat().concat()).collect()
}

/// Orders names alphabetically and numbers by value, whatever the machine's locale.
pub(super) fn sort_key(name: &str) -> (String, String) {
    let folded: Vec<char> = fold(name).chars().collect();
    let runs = folded.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|run| {
        let text: String = run.iter().collect();
        if run[0].is_ascii_digit() { format!("{text:0>20}") } else { text }
    });
    (runs.collect(), name.to_owned())
}

/// A file name that is safe on every system and depends on `name` alone.
pub(super) fn file_stem(name: &str) -> String {
    let ascii = words(name).join("-").replace(|c: char| !c.is_ascii(), "");
    let slug = ascii[..ascii.len().min(60)].trim_matches('-');
    let reserved_on_windows = matches!(
        slug.trim_end_matches(|c: char| c.is_ascii_digit()),
        "con" | "prn" | "aux" | "nul" | "com" | "lpt"
    );
    if slug == name && !slug.is_empty() && !reserved_on_windows {
        return name.to_owned();
    }
    // The digest keeps apart names that the slug confuses.
    format!("{}-{}", if slug.is_empty() { "copy" } else { slug }, &digest([name])[..8])
}

/// The SHA-256 of a sequence of parts, in hexadecimal.
pub(super) fn digest(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.as_ref().len() as u64).to_le_bytes());
        hasher.update(part);
    }
    hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The first few of `names`, for a message.
pub(super) fn a_few(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const SHOWN: usize = 8;
    let names: Vec<String> = names.into_iter().map(|name| name.as_ref().to_owned()).collect();
    let shown = names[..names.len().min(SHOWN)].join(", ");
    if names.len() > SHOWN { format!("{shown}, … (+{})", names.len() - SHOWN) } else { shown }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_sort_without_regard_to_accents_and_numbers_by_value() {
        let mut names = ["zed", "copy-10", "Élève", "copy-2", "Fin"];
        names.sort_by_key(|name| sort_key(name));
        assert_eq!(names, ["copy-2", "copy-10", "Élève", "Fin", "zed"]);
    }

    #[test]
    fn file_stems_are_safe_and_distinct() {
        assert_eq!(file_stem("copy-a"), "copy-a");
        let names = ["Élève Un", "eleve un", "../eleve/un", "学生", "生徒", "", "con"];
        let stems: std::collections::HashSet<String> = names.map(file_stem).into();
        assert_eq!(stems.len(), names.len());
        assert!(!stems.contains("con"));
        assert!(
            stems.iter().flat_map(|s| s.chars()).all(|c| c.is_ascii_alphanumeric() || c == '-')
        );
    }
}
