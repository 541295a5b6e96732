//! `mines-sat logic` as users run it.

mod check;
mod input;
mod methods;
mod pipes;

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use serde_json::Value;

/// Runs the program in English, with `input` on standard input.
fn run(arguments: &[&str], input: impl Into<Vec<u8>>) -> Assert {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mines-sat"));
    command.env("LC_ALL", "C").args(arguments).write_stdin(input).assert()
}

fn logic(arguments: &[&str]) -> Assert {
    run(&[&["logic"], arguments].concat(), "")
}

fn stdout(run: Assert) -> String {
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

fn json(run: Assert) -> Value {
    serde_json::from_str(&stdout(run)).unwrap()
}
