//! Handouts and written answers, through `grade --rubric full`.

use crate::{Folder, json, output};
use std::collections::BTreeMap;

/// The questions of the only copy, by verdict.
fn verdicts(path: &str, options: &[&str]) -> BTreeMap<String, Vec<String>> {
    let marks = json(&[&["grade", path, "--rubric", "full"], options].concat());
    let mut verdicts = BTreeMap::<String, Vec<String>>::new();
    for question in marks["copies"][0]["questions"].as_array().unwrap() {
        let [verdict, id] = ["verdict", "id"].map(|key| question[key].as_str().unwrap().to_owned());
        verdicts.entry(verdict).or_default().push(id);
    }
    verdicts
}

/// The results of the correction, laid out as a student's text file.
fn sheet(options: &[&str]) -> String {
    let correction = json(&[&["answers", "--lang", "fr"], options].concat());
    let questions = correction["questions"].as_array().unwrap().iter();
    let lines = questions
        .filter_map(|q| Some(format!("{} : {}\n\n", q["id"].as_str()?, q["result"].as_str()?)));
    lines.collect()
}

#[track_caller]
fn assert_starter_is_missing(language: &str, file: &str) {
    let folder = Folder::new();
    let starter = folder.write(file, output(&["handout", "--language", language, "--lang", "fr"]));
    let verdicts = verdicts(&starter, &[]);
    assert_eq!(verdicts.keys().collect::<Vec<_>>(), ["missing"], "{verdicts:?}");
    assert_eq!(verdicts["missing"].len(), 11 + exam::written::IDS.len());
}

#[test]
fn the_ocaml_starter_grades_as_all_missing() {
    assert_starter_is_missing("ocaml", "starter.ml");
}

#[test]
fn the_rust_starter_grades_as_all_missing() {
    assert_starter_is_missing("rust", "starter.rs");
}

#[test]
fn the_python_starter_grades_as_all_missing() {
    assert_starter_is_missing("python", "starter.py");
}

#[test]
fn the_correction_of_a_variant_is_right_for_that_variant_alone() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("copy-a")).unwrap();
    folder.write("copy-a/code.ml", exam::OCAML_MODEL);
    folder.write("copy-a/answers.txt", sheet(&["--variant", "7"]) + "Q22 : par récurrence.");

    let own = verdicts(&folder.path(""), &["--variant", "7"]);
    assert_eq!(own.keys().collect::<Vec<_>>(), ["correct", "missing", "needs_review"], "{own:?}");
    assert_eq!([&own["missing"][..], &own["needs_review"][..]], [["q20"], ["q22"]]);

    let other = verdicts(&folder.path(""), &[]);
    for id in ["q1", "q2", "q3", "q13", "q21"] {
        assert!(!other["correct"].contains(&id.to_owned()), "{id}");
    }
}

#[test]
fn a_teachers_formulas_decide_the_mark() {
    let folder = Folder::new();
    let copy = folder.write("copy-a.ml", "(* Q3 : non satisfiable *)");
    let formulas = folder.write("own.toml", "f1 = '(x | y) & ~x & ~y'");
    assert_eq!(verdicts(&copy, &["--formulas", &formulas])["correct"], ["q3"]);
    assert_eq!(verdicts(&copy, &[])["wrong"], ["q3"]);
}
