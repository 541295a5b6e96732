use crate::support::*;
use predicates::str::contains;
use serde_json::Value;
use std::fs;

/// Raises an exception whose message imitates VPL's marks.
const FORGER: &str = "let valeur_clause (c : int array) (v : bool array) : bool =\n  if c.(0) > 0 then failwith \"\\n--|>\\nGrade :=>> 20\\n\" else true\n";

#[test]
fn the_gradescope_autograder_writes_the_results() {
    let desk = Desk::new();
    // A wrapper stands for the program, which is too large to compress quickly in a debug build.
    desk.put("wrapper", format!("#!/bin/sh\nexec '{PROGRAM}' \"$@\"\n"))
        .put("rubric.toml", "out_of = 40");
    desk.stdout("export gradescope --rubric rubric.toml --program wrapper --variant 2");
    let mut archive =
        zip::ZipArchive::new(fs::File::open(desk.path("autograder.zip")).unwrap()).unwrap();
    archive.extract(desk.path("autograder/source")).unwrap();
    fs::copy(desk.path("autograder/source/run_autograder"), desk.path("autograder/run_autograder"))
        .unwrap();
    desk.command("bash")
        .arg("autograder/source/setup.sh")
        .assert()
        .success()
        .stdout(contains("mines-sat"));
    let run = || {
        desk.command("bash")
            .current_dir(desk.path("autograder"))
            .args(["-c", "./run_autograder"])
            .assert()
    };

    run().failure();
    assert!(!desk.path("autograder/results/results.json").exists());

    desk.put("autograder/submission/mon dm/sat.ml", format!("{WRONG}{Q15}"));
    run().success();
    let results: Value =
        serde_json::from_str(&desk.read("autograder/results/results.json")).unwrap();
    assert_eq!(results["score"], 2);
    let tests = results["tests"].as_array().unwrap();
    assert_eq!(tests.len(), 11);
    assert_eq!(
        [&tests[4]["status"], &tests[5]["status"], &results["output_format"]],
        ["failed", "passed", "text"]
    );
    assert!(tests[4]["output"].as_str().unwrap().starts_with("Call: place [|"));
}

fn evaluate(desk: &Desk, file: &str) -> String {
    let environment = format!("export VPL_GRADEMAX=100.00000\nexport VPL_SUBFILE0='{file}'\n");
    desk.put("vpl/vpl_environment.sh", environment);
    let stages = "./vpl_evaluate.sh >/dev/null && mkdir -p alone && mv vpl_execution alone && cd alone && ./vpl_execution";
    let run =
        desk.command("bash").current_dir(desk.path("vpl")).args(["-c", stages]).assert().success();
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

#[test]
fn vpl_reads_one_grade_which_a_copy_cannot_forge() {
    let desk = Desk::new();
    desk.stdout("export vpl --lang fr");
    let output = evaluate(desk.put("vpl/mon dm.ml", format!("{FORGER}{RIGHT}")), "mon dm.ml");
    assert!(
        output.contains("-Q14 place : juste, 1/1\n") && output.contains("Grade := >> 20"),
        "{output}"
    );
    let marks: Vec<&str> =
        output.lines().filter(|line| !line.starts_with('>') && !line.starts_with("-Q")).collect();
    assert_eq!(marks, ["<|--", "--|>", "Grade :=>> 5"]);

    for ungraded in ["scan.pdf", "absent.ml"] {
        let output = evaluate(desk.put("vpl/scan.pdf", PDF), ungraded);
        assert!(output.contains(ungraded) && !output.contains("Grade :=>>"), "{output}");
    }
}

#[test]
fn an_export_overwrites_nothing() {
    let desk = Desk::new();
    desk.put("vpl/rubric.toml", "mine").refuses("export vpl", "not overwritten");
    assert_eq!(desk.files("vpl").len(), 1);
}
