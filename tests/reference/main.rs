//! The reference commands, as users run them.

mod answers;
mod formulas;
mod grading;
mod handout;
mod input;

use assert_cmd::Command;
use serde_json::Value;

fn mines_sat(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mines-sat"));
    command.env("LC_ALL", "C").args(arguments);
    command
}

#[track_caller]
fn output(arguments: &[&str]) -> String {
    String::from_utf8(mines_sat(arguments).assert().success().get_output().stdout.clone()).unwrap()
}

#[track_caller]
fn json(arguments: &[&str]) -> Value {
    serde_json::from_str(&output(&[arguments, &["--json"]].concat())).unwrap()
}

#[track_caller]
fn assert_refused(arguments: &[&str], cause: &str) {
    mines_sat(arguments).assert().code(2).stdout("").stderr(predicates::str::contains(cause));
}

/// A scratch folder.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Folder(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path(name), content).unwrap();
        self.path(name)
    }
}
