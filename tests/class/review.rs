use crate::support::*;
use predicates::str::contains;
use serde_json::json;

fn graded_with_a_scan() -> Desk {
    let desk = Desk::with_class();
    desk.put("class/Élève Scan.pdf", PDF).stdout("grade class --out out --lang fr");
    desk
}

/// Fills in the prefilled row and adds another, in French Excel.
fn fill_in(desk: &Desk) {
    let prefilled = desk.read("out/review.csv").replace(['\u{feff}', '\r'], "");
    let filled =
        prefilled.replace("Élève Scan;total;;20;", "Élève Scan;total;12,5;20;Lu à la main");
    assert_ne!(filled, prefilled);
    desk.put(
        "out/review.csv",
        windows_1252(&format!("{filled}COPY-B;Q14;0,5;;\"Idée juste ; à finir\";;\n")),
    );
}

#[test]
fn the_teachers_points_override_and_are_shown_as_theirs() {
    let desk = graded_with_a_scan();
    fill_in(&desk);
    let json = desk.json("report out");
    assert_eq!(marks(&json), ["copy-a=1", "copy-b=0.5", "Élève Scan=12.5"]);
    let place = question(&json["copies"][1], "q14");
    assert_eq!(place["verdict"], "wrong");
    assert_eq!(place["teacher"], json!({"points": 0.5, "comment": "Idée juste ; à finir"}));
    let page = desk.read("out/students/copy-b.html");
    assert!(page.contains("From your teacher") && page.contains("Idée juste ; à finir"));
}

#[test]
fn a_review_survives_regrading_and_gains_rows_for_late_copies() {
    let desk = graded_with_a_scan();
    fill_in(&desk);
    desk.put("class/late.pdf", PDF);
    let json = desk.json("grade class --out out --seed 7");
    assert_eq!(marks(&json), ["copy-a=1", "copy-b=0.5", "Élève Scan=12.5", "late=0?"]);
    let rows = csv_rows(&desk.read("out/review.csv"), b';');
    let starts: Vec<String> = rows[1..].iter().map(|row| row[..3].join("|")).collect();
    assert_eq!(starts, ["Élève Scan|total|12,5", "COPY-B|Q14|0,5", "late|total|"]);

    desk.put("class/Élève Scan.pdf", b"%PDF-1.4 another scan");
    std::fs::remove_file(desk.path("class/copy-b.ml")).unwrap();
    desk.run("grade class --out out")
        .success()
        .stdout(contains("12.5"))
        .stderr(contains("Élève Scan has changed since"));
    assert_eq!(
        marks(&desk.put("class/copy-b.ml", WRONG).json("grade class --out out"))[1],
        "copy-b=0.5"
    );
}

#[test]
fn a_review_file_kept_elsewhere_is_remembered() {
    let desk = Desk::with_class();
    desk.put("mine.csv", "copy,question,points\ncopy-b,place,1\n")
        .stdout("grade class --out out --review mine.csv");
    assert_eq!(marks(&desk.json("grade class --out out")), ["copy-a=1", "copy-b=1"]);
}

#[test]
fn a_mistake_in_a_review_is_named_with_its_line() {
    let desk = graded_with_a_scan();
    for (rows, cause) in [
        ("copy-z,q14,1", "line 2: no copy is named `copy-z`"),
        ("\ncopy-a,q99,1", "line 3: `q99` is no question"),
        ("copy-a,q14,2", "line 2: the points must be a number from 0 to 1, not `2`"),
        ("copy-a,total,ABS", "line 2: the points must be a number from 0 to 20, not `ABS`"),
        ("copy-a,q14,0,5", "line 2: more cells than there are headings"),
        ("copy-a,q14,1\ncopy-a,14,0", "line 3: contradicts line 2"),
    ] {
        desk.put("out/review.csv", format!("copy,question,points\n{rows}\n"))
            .refuses("report out", cause);
    }
    desk.put("out/review.csv", "copy,question,points,ref (format 2)")
        .refuses("report out", "format 2 is unknown");
    desk.put("out/review.csv", "my own notes")
        .refuses("grade class --out out", "not a review file");
    assert_eq!(desk.read("out/review.csv"), "my own notes");
}
