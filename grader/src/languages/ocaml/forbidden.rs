//! What a copy may not use, because it could break typing and so falsify step counts, or make a
//! mark depend on the machine. Files and processes are left to the confinement.

use super::lexer::{Kind, Token};
use super::library::is_runtime_module;

const MODULES: &[&str] = &[
    "Obj",
    "Marshal",
    "Gc",
    "Weak",
    "Ephemeron",
    "Callback",
    "Parsing",
    "Lexing",
    "Oo",
    "Bigarray",
    "Unix",
    "UnixLabels",
    "Thread",
    "Domain",
    "Effect",
    "Dynlink",
];
const HARMLESS: &[&str] = &["unsafe_chr", "unsafe_to_string", "unsafe_of_string"];
/// What `dialect` writes in place of the standard library's names.
const STAND_INS: &[&str] = &["Mines_stdlib", "Mines_labels"];

/// Whether a token is forbidden. A constructor may bear any name.
pub(super) fn is_forbidden(token: &Token, is_constructor: bool) -> bool {
    let name = token.text.as_str();
    match token.kind {
        Kind::Lower => {
            let is_unsafe = name.starts_with("unsafe_") && !HARMLESS.contains(&name);
            is_unsafe || ["external", "input_value"].contains(&name)
        }
        Kind::Upper if !is_constructor => {
            let is_internal =
                name.contains("__") || name.starts_with("Camlinternal") || is_runtime_module(name);
            MODULES.contains(&name) || (is_internal && !STAND_INS.contains(&name))
        }
        _ => false,
    }
}
