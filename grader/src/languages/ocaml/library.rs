//! The OCaml sources that copies are linked with. Building them is most of the time that one copy
//! takes, so the part that few copies need is built only when one does.

/// A file's name and text. In each list, a module comes after those that it uses.
pub(super) type Module<'a> = (&'a str, &'a str);

pub(super) const CORE: &[Module] = &[
    ("mines_rt.ml", include_str!("runtime/mines_rt.ml")),
    ("mines_list.ml", include_str!("runtime/mines_list.ml")),
    ("mines_array.ml", include_str!("runtime/mines_array.ml")),
    ("mines_prelude.ml", include_str!("runtime/mines_prelude.ml")),
];

const CAML_LIGHT: &str = include_str!("runtime/mines_caml_light.ml");

pub(super) const EXTRAS: &[Module] = &[
    ("mines_bytes.ml", include_str!("runtime/mines_bytes.ml")),
    ("mines_hashtbl.ml", include_str!("runtime/mines_hashtbl.ml")),
    ("mines_map.ml", include_str!("runtime/mines_map.ml")),
    ("mines_queue.ml", include_str!("runtime/mines_queue.ml")),
    ("mines_random.ml", include_str!("runtime/mines_random.ml")),
    ("mines_seq.ml", include_str!("runtime/mines_seq.ml")),
    ("mines_set.ml", include_str!("runtime/mines_set.ml")),
    ("mines_string.ml", include_str!("runtime/mines_string.ml")),
    ("mines_sys.ml", include_str!("runtime/mines_sys.ml")),
    ("mines_labels.ml", include_str!("runtime/mines_labels.ml")),
    ("mines_stdlib.ml", include_str!("runtime/mines_stdlib.ml")),
    ("mines_caml_light.ml", CAML_LIGHT),
];

/// The names under which a copy reaches the extras and the model answer.
const EXTRA_MODULES: &[&str] = &[
    "Bytes",
    "Map",
    "Queue",
    "Set",
    "Hashtbl",
    "Random",
    "Seq",
    "String",
    "Sys",
    "Mines_labels",
    "Mines_stdlib",
    "Mines_model",
];

pub(super) const MODEL_FILE: &str = "mines_model.ml";

pub(super) fn is_runtime_module(name: &str) -> bool {
    let file = format!("{}.ml", name.to_lowercase());
    file == MODEL_FILE || CORE.iter().chain(EXTRAS).any(|&(listed, _)| listed == file)
}

/// Whether a source may need more than the core. A needless yes only costs time.
pub(super) fn needs_extras(source: &str) -> bool {
    let defined = CAML_LIGHT
        .lines()
        .filter_map(|line| line.strip_prefix("let ")?.trim_start_matches("rec ").split(' ').next());
    let names: Vec<&str> = defined.chain(["vect"]).chain(EXTRA_MODULES.iter().copied()).collect();
    let is_separator = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    // A member of these two, such as `List.map`, is not Caml Light's `map`.
    let unqualified = source.replace("List.", "List_").replace("Array.", "Array_");
    // `s.[i]` stands for `String.get s i`.
    source.contains(".[")
        || source.contains(". [")
        || unqualified.split(is_separator).any(|word| names.contains(&word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_module_that_the_prelude_takes_from_the_extras_is_listed() {
        let aliases =
            CORE[3].1.lines().filter_map(|line| line.strip_prefix("module ")?.split(' ').next());
        for alias in aliases.filter(|alias| !["Array", "List"].contains(alias)) {
            assert!(needs_extras(&format!("{alias}.x")), "{alias}");
        }
        assert!(needs_extras("let f v = map succ v") && needs_extras("let f s = s.[0]"));
        assert!(!needs_extras("let f v = List.map succ v"));
    }
}
