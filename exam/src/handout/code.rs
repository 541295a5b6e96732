//! How each language writes the pieces of a starter file.

use crate::Cnf;
use crate::answers::{Function, Type};

/// A language that copies may be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// OCaml, with the paper's types.
    Ocaml,
    /// Rust, with the signatures of this crate's functions.
    Rust,
    /// Python, on lists.
    Python,
}

impl Language {
    /// What separates two definitions.
    pub(super) fn gap(self) -> &'static str {
        if self == Language::Python { "\n\n\n" } else { "\n\n" }
    }

    pub(super) fn prologue(self) -> &'static str {
        match self {
            Language::Rust => "\n\n#![allow(unused_variables)]\n\nfn main() {}",
            Language::Ocaml | Language::Python => "",
        }
    }

    /// The lines may hold a teacher's own words, which must not close the comment.
    pub(super) fn comment(self, lines: &[String]) -> String {
        let led = |lead: &str| {
            let lines =
                lines.iter().map(|line| format!("{lead} {}", line.replace(char::is_control, " ")));
            lines.map(|line| line.trim_end().to_owned()).collect::<Vec<_>>().join("\n")
        };
        match self {
            Language::Rust => led("//"),
            Language::Python => led("#"),
            Language::Ocaml => {
                // OCaml reads strings even inside a comment.
                let text = led("  ")
                    .replace('"', "”")
                    .replace("(*", "( *")
                    .replace("*)", "* )")
                    .replace('{', "{ ");
                format!("(* {}{}*)", text.trim_start(), if lines.len() > 1 { "\n" } else { " " })
            }
        }
    }

    pub(super) fn constant(self, name: &str, formula: &Cnf) -> String {
        // One row on each line.
        let rows = |open: &str, separator: &str, close: &str, indent: &str| {
            let flat = formula.rows(open, separator, close);
            let inside = &flat[open.len()..flat.len() - close.len()];
            let end = format!("{close}{}", separator.trim_end());
            let rows = inside.replace(&format!("{end} "), &format!("{end}\n{indent}"));
            format!("{open}\n{indent}{rows}{}", separator.trim_end())
        };
        match self {
            Language::Ocaml => format!("let {name} = {}\n|]", rows("[|", "; ", "|]", "  ")),
            Language::Python => {
                format!("{name}: list[list[int]] = {}\n]", rows("[", ", ", "]", "    "))
            }
            Language::Rust => {
                format!(
                    "pub fn {name}() -> Vec<Vec<i32>> {{\n    {}\n    ]\n}}",
                    rows("vec![", ", ", "]", "        ")
                )
            }
        }
    }

    pub(super) fn stub(self, function: &Function) -> String {
        let Function { name, changes, .. } = *function;
        let parameters = function.parameters.iter().map(|&(parameter, kind)| {
            let written = self.type_name(kind);
            match (self, written.strip_prefix("Vec<").and_then(|item| item.strip_suffix('>'))) {
                (Language::Ocaml, _) => format!("({parameter} : {written})"),
                (_, Some(item)) if parameter == changes => format!("{parameter}: &mut [{item}]"),
                (_, Some(item)) => format!("{parameter}: &[{item}]"),
                (_, None) => format!("{parameter}: {written}"),
            }
        });
        let (parameters, result) =
            (parameters.collect::<Vec<_>>(), self.type_name(function.result));
        match self {
            Language::Ocaml => {
                let keyword = if name.ends_with("_rec") { "let rec" } else { "let" };
                format!(
                    "{keyword} {name} {} : {result} =\n  failwith \"todo\"",
                    parameters.join(" ")
                )
            }
            Language::Rust => {
                let result = if function.result == Type::Unit {
                    String::new()
                } else {
                    format!(" -> {result}")
                };
                format!("pub fn {name}({}){result} {{\n    todo!()\n}}", parameters.join(", "))
            }
            Language::Python => {
                format!(
                    "def {name}({}) -> {result}:\n    raise NotImplementedError",
                    parameters.join(", ")
                )
            }
        }
    }

    fn type_name(self, kind: Type) -> &'static str {
        let [ocaml, rust, python] = match kind {
            Type::Bool => ["bool", "bool", "bool"],
            Type::Natural => ["int", "usize", "int"],
            Type::Literal => ["int", "i32", "int"],
            Type::Integers => ["int array", "Vec<i32>", "list[int]"],
            Type::Booleans => ["bool array", "Vec<bool>", "list[bool]"],
            Type::Formula => ["int array array", "Vec<Vec<i32>>", "list[list[int]]"],
            Type::Unit => ["unit", "()", "None"],
            Type::CountAndValuation => {
                ["int * bool array", "(usize, Vec<bool>)", "tuple[int, list[bool]]"]
            }
        };
        match self {
            Language::Ocaml => ocaml,
            Language::Rust => rust,
            Language::Python => python,
        }
    }
}
