use crate::support::*;
use predicates::str::contains;

#[test]
fn check_succeeds_only_when_all_is_right() {
    let desk = Desk::with_class();
    desk.put("model.ml", exam::OCAML_MODEL);
    desk.run("check model.ml").success().stdout(contains("model: 20/20"));
    desk.run("check class/copy-a.ml").code(1).stdout(contains("copy-a: 1/20"));
    desk.refuses("check nowhere.ml", "no such file");
}

#[test]
fn check_gives_the_same_json_as_grade() {
    let desk = Desk::with_class();
    desk.run("check class/copy-b.ml --json")
        .code(1)
        .stdout(desk.stdout("grade class/copy-b.ml --json"));
}

#[test]
fn check_shows_the_failing_call_the_error_in_place_and_the_steps() {
    let desk = Desk::new();
    desk.put("copy.ml", format!("{WRONG}{Q15_COSTLY}(* é *) let valeur_clause c v = 1 + true\n"));
    let output = desk.run("check copy.ml").code(1).get_output().stdout.clone();
    let shown = String::from_utf8(output).unwrap();
    for expected in [
        "Call      place [|",
        "Got       0",
        "Required  ",
        "copy.ml:5:37",
        "Required: constant",
        "steps  ",
    ] {
        assert!(shown.contains(expected), "no {expected:?} in\n{shown}");
    }
    let column =
        |needle| shown.lines().find_map(|line| Some(line[..line.find(needle)?].chars().count()));
    assert_eq!(column("^^^^"), column("1 + true").map(|start| start + 4));
}
