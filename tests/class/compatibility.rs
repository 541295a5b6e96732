//! Files in the first format, which every release must open. Never regenerate these fixtures.

use crate::support::*;
use serde_json::json;
use std::path::Path;

fn desk() -> Desk {
    let desk = Desk::new();
    let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/class/fixtures/format-1");
    for (name, bytes) in files_under(&fixture) {
        desk.put(&format!("out/{name}"), bytes);
    }
    desk
}

#[test]
fn stored_results_and_their_review_file_open() {
    let desk = desk();
    let json = desk.json("report out");
    assert_eq!(marks(&json), ["Élève Deux=12.5", "Élève Un=1.65"]);
    assert_eq!(json["absent"], json!(["Élève Trois"]));
    let verdicts =
        ["q8", "q14", "q15", "q16"].map(|id| &question(&json["copies"][1], id)["verdict"]);
    assert_eq!(verdicts, ["does_not_compile", "wrong", "too_costly", "correct"]);
    assert!(desk.read("out/moodle-worksheet.csv").contains("Participant 11,Élève Un,8.25,100"));
}

#[test]
fn a_rubric_opens() {
    // 1 + 0.1 + 0.25 + 0.5 + 1 points out of 7.
    assert_eq!(marks(&desk().json("report out --rubric out/rubric.toml"))[1], "Élève Un=16.5");
}

#[test]
fn results_of_an_older_engine_are_graded_again() {
    let desk = desk();
    let record = desk.files("out/results/copies").into_values().last().unwrap();
    let record: serde_json::Value = serde_json::from_slice(&record).unwrap();
    desk.put(
        "class/Élève Un_11_assignsubmission_file/sat.ml",
        record["copy"]["source"].as_str().unwrap(),
    );
    assert!(desk.stdout("grade class --out out").contains("\n1 graded now"));
}
