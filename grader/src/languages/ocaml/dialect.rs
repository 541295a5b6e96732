//! Rewrites Caml Light, and OCaml of other versions, into what every supported compiler accepts.

use super::lexer::{Kind, Token};
use std::collections::HashSet;

/// Names from Caml Light's library that an OCaml copy has no reason to use.
const TELLTALES: &[&str] =
    &["vect", "list_length", "it_list", "list_it", "do_list", "flat_map", "string_length"];
const LIBRARY_CONSTRUCTORS: &[&str] = &[
    "Some",
    "None",
    "Ok",
    "Error",
    "Exit",
    "Not_found",
    "Failure",
    "Invalid_argument",
    "Division_by_zero",
];
/// The Caml Light modules that OCaml kept; the others' functions are at the top level.
const KEPT_MODULES: &[&str] = &["hashtbl", "printf", "queue", "random", "stack", "sys"];

/// Caml Light's `where`, told apart from an OCaml variable of that name.
pub(super) const WHERE: &str = "where ";

pub(super) struct Rewritten {
    pub tokens: Vec<Token>,
    pub is_caml_light: bool,
    /// The upper-case names that were used as variables.
    pub upper_variables: Vec<String>,
    pub names_val: bool,
}

pub(super) fn rewrite(tokens: Vec<Token>) -> Rewritten {
    let bound = bound_names(&tokens);
    let has = |keyword| tokens.iter().any(|token| token.is(keyword));
    let (has_objects, has_signatures) = (has("object"), has("sig"));
    let mut upper_variables: Vec<String> =
        bound.iter().filter(|name| name.starts_with(char::is_uppercase)).cloned().collect();
    upper_variables.sort();
    let mut result =
        Rewritten { tokens: Vec::new(), is_caml_light: false, upper_variables, names_val: false };
    for (at, token) in tokens.iter().enumerate() {
        let next = |offset: usize| tokens.get(at + offset);
        let after_dot = at > 0 && tokens[at - 1].is(".");
        let name = |text: &str| token.rewritten(Kind::Lower, text);
        let module =
            |text: &str| Token { spaced: token.spaced, ..token.rewritten(Kind::Upper, text) };
        let replacement = match token.text.as_str() {
            // A word processor capitalises the start of a line.
            "Let"
                if token.line_ends > 0
                    && next(1).is_some_and(|next| next.is_name() || next.is("rec")) =>
            {
                name("let")
            }
            "or" => token.rewritten(Kind::Symbol, "|| "),
            "&" => token.rewritten(Kind::Symbol, "&& "),
            "val"
                if bound.contains("val")
                    && !declares(token, next(1), next(2), has_signatures || has_objects) =>
            {
                result.names_val = true;
                name("val_")
            }
            "new" | "method" if !has_objects => name(&format!("{}_", token.text)),
            "where"
                if !bound.contains("where")
                    && !after_dot
                    && at > 0
                    && tokens[at - 1].may_end_phrase() =>
            {
                result.is_caml_light = true;
                token.rewritten(Kind::Symbol, WHERE)
            }
            // A keyword since OCaml 5.3.
            "effect" => name("effect_"),
            "unsafe_get" | "unsafe_set" if after_dot => name(&token.text["unsafe_".len()..]),
            "Stdlib" | "Pervasives" => module("Mines_stdlib"),
            "StdLabels" => module("Mines_labels"),
            "ArrayLabels" if !after_dot => module("Mines_labels.Array"),
            "ListLabels" if !after_dot => module("Mines_labels.List"),
            "==" if is_type_definition(&tokens[..at]) => token.rewritten(Kind::Symbol, "="),
            text if token.kind == Kind::Upper
                && bound.contains(text)
                && !is_module_use(&tokens, at) =>
            {
                Token { spaced: token.spaced, ..name(&format!("_{text}")) }
            }
            text if token.kind == Kind::Lower && !bound.contains(text) => {
                let qualified = qualified_name(text);
                let is_telltale = TELLTALES.contains(&text)
                    || text.starts_with("vect_")
                    || text.ends_with("_vect");
                let is_directive = text == "open" && at > 0 && tokens[at - 1].is("#");
                result.is_caml_light |= qualified.is_some() || is_telltale || is_directive;
                qualified.map_or_else(|| token.clone(), |text| name(&text))
            }
            _ => token.clone(),
        };
        result.tokens.push(replacement);
    }
    open_kept_modules(&mut result.tokens);
    if result.is_caml_light {
        result.tokens = widen_not(&result.tokens);
    }
    result
}

/// Whether `val` declares something, in a signature or in pasted toplevel output.
fn declares(val: &Token, name: Option<&Token>, colon: Option<&Token>, anywhere: bool) -> bool {
    (anywhere || val.line_ends > 0)
        && name.is_some_and(|name| name.kind == Kind::Lower)
        && colon.is_some_and(|colon| colon.is(":"))
}

fn is_type_definition(before: &[Token]) -> bool {
    let mut earlier = before.iter().rev().take(8);
    earlier
        .find(|token| token.kind == Kind::Lower && !token.is_name())
        .is_some_and(|token| token.is("type"))
}

fn is_module_use(tokens: &[Token], at: usize) -> bool {
    let is_member = |token: &Token| matches!(token.kind, Kind::Lower | Kind::Upper);
    tokens.get(at + 1).is_some_and(|dot| dot.is(".")) && tokens.get(at + 2).is_some_and(is_member)
}

/// The names that stand between `let`, `fun` or `for` and the `=` or `->` after it, and short
/// ones in patterns. An upper-case one counts only if it cannot be a constructor or a module.
fn bound_names(tokens: &[Token]) -> HashSet<String> {
    let (mut bound, mut declared) = (HashSet::new(), HashSet::new());
    let (mut modules, mut in_patterns) = (HashSet::new(), HashSet::new());
    let (mut in_header, mut in_type) = (false, false);
    for (at, token) in tokens.iter().enumerate() {
        let previous = at.checked_sub(1).map(|before| &tokens[before]);
        let follows = |texts: &[&str]| previous.is_some_and(|previous| previous.is_any(texts));
        match token.text.as_str() {
            "type" if !follows(&["("]) => (in_header, in_type) = (false, true),
            // The toplevel prints a function as `<fun>`.
            "fun" if follows(&["<"]) => {}
            "let" | "Let" | "fun" | "for" => (in_header, in_type) = (true, false),
            "where" if !in_header => {
                in_header = tokens.get(at + 1).is_some_and(|next| next.is("rec"))
            }
            "and" => in_header = !in_type,
            ";;" => (in_header, in_type) = (false, false),
            "=" | "->" | "open" | "module" | "exception" => in_header = false,
            _ if token.kind == Kind::Upper
                && (in_type || follows(&["exception", "module", "open", "`"])) =>
            {
                declared.insert(&token.text);
            }
            "vect" => {}
            _ if token.kind == Kind::Upper && is_module_use(tokens, at) => {
                modules.extend([&token.text])
            }
            _ if token.kind == Kind::Upper
                && token.text.len() <= 2
                && !in_header
                && follows(&["with", "function", "|", "::"]) =>
            {
                in_patterns.insert(&token.text);
            }
            _ if in_header
                && matches!(token.kind, Kind::Lower | Kind::Upper)
                && !follows(&["."])
                && !is_module_use(tokens, at) =>
            {
                bound.insert(token.text.clone());
            }
            _ => {}
        }
    }
    bound.extend(in_patterns.difference(&modules).map(|&name| name.clone()));
    bound.retain(|name| !declared.contains(name) && !LIBRARY_CONSTRUCTORS.contains(&name.as_str()));
    bound
}

fn capitalised(name: &str) -> String {
    name[..1].to_uppercase() + &name[1..]
}

/// `hashtbl__new` as `Hashtbl.create`, and `vect__make_vect` as `make_vect`.
fn qualified_name(name: &str) -> Option<String> {
    let (module, member) = name
        .split_once("__")
        .filter(|(_, member)| member.starts_with(|c: char| c.is_ascii_lowercase()))?;
    let is_plain = !member.contains("__")
        && !member.starts_with("unsafe")
        && !["external", "input_value"].contains(&member);
    match module {
        "vect" | "list" | "string" | "io" | "int" | "pair" | "ref" if is_plain => {
            Some(member.to_owned())
        }
        _ if is_plain && KEPT_MODULES.contains(&module) => Some(format!(
            "{}.{}",
            capitalised(module),
            if member == "new" { "create" } else { member }
        )),
        _ => None,
    }
}

/// Turns `#open "printf"` into `;; open Printf`.
fn open_kept_modules(tokens: &mut [Token]) {
    for at in 2..tokens.len() {
        let module = tokens[at].text.trim_matches('"').to_owned();
        if tokens[at - 2].is("#")
            && tokens[at - 1].is("open")
            && KEPT_MODULES.contains(&module.as_str())
        {
            tokens[at - 2] = tokens[at - 2].rewritten(Kind::Symbol, ";;");
            tokens[at] = tokens[at].rewritten(Kind::Upper, &capitalised(&module));
        }
    }
}

/// In Caml Light `not` binds less tightly than application and comparison: `not f x = y` negates
/// the whole. This adds the parentheses that OCaml needs.
fn widen_not(tokens: &[Token]) -> Vec<Token> {
    const LOOSER: &[&str] = &[
        "&&", "&& ", "||", "|| ", ",", ";", ";;", "|", "->", "<-", ":=", ":", "then", "else", "do",
        "in", "to", "downto", "with", "and", WHERE,
    ];
    let mut widened: Vec<Token> = Vec::new();
    let (mut depth, mut open_at): (i32, Vec<i32>) = (0, Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        let after_operand = at > 0 && tokens[at - 1].may_end_phrase();
        let starts_phrase = token.is("let") || (after_operand && token.place.column == 1);
        while open_at.last() == Some(&depth)
            && (token.is_any(LOOSER) || token.nesting() < 0 || starts_phrase)
        {
            open_at.pop();
            widened.push(tokens[at - 1].beside(Kind::Symbol, ")"));
        }
        depth += token.nesting();
        widened.push(token.clone());
        let has_operand =
            tokens.get(at + 1).is_some_and(|next| next.is_name() || next.is_any(&["(", "!"]));
        if token.is("not") && has_operand && !after_operand {
            open_at.push(depth);
            widened.push(token.beside(Kind::Symbol, "("));
        }
    }
    let closers: Vec<Token> = tokens
        .last()
        .into_iter()
        .flat_map(|last| open_at.iter().map(|_| last.beside(Kind::Symbol, ")")))
        .collect();
    [widened, closers].concat()
}

/// Turns the definition `let f x = let n = … in BODY where BINDINGS` into
/// `let f x = let n = … in let BINDINGS in BODY`.
pub(super) fn hoist_where(definition: &mut Vec<Token>) {
    let (mut depth, mut body) = (0, None);
    for at in 0..definition.len() {
        let token = &definition[at];
        depth += token.nesting();
        if depth == 0 && (token.is("in") || (token.is("=") && body.is_none())) {
            body = Some(at + 1);
        }
        if let Some(body) = body.filter(|_| depth == 0 && token.is(WHERE)) {
            let keyword = token.clone();
            definition[at] = keyword.beside(Kind::Lower, "let");
            definition.push(keyword.beside(Kind::Lower, "in"));
            definition[body].spaced = true;
            definition[body..].rotate_left(at - body);
            return;
        }
    }
}
