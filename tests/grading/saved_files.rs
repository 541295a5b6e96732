use crate::{PLACE, json, program, question};
use std::fs;
use tempfile::TempDir;

#[test]
fn a_copy_saved_in_any_usual_way_gives_the_clean_result() {
    let clean = format!(
        "(* Déjà testé *)\nlet place c l =\n  {PLACE}\n\nlet résoudre f = (* é *) 1 + true\n"
    );
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{clean}").encode_utf16().flat_map(order).collect()
    };
    let variants: [Vec<u8>; 8] = [
        clean.clone().into(),
        format!("\u{feff}{clean}").into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replace(' ', "\u{a0}").into(),
        clean.chars().map(|latin| latin as u8).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    let class = TempDir::new().unwrap();
    for (index, bytes) in variants.iter().enumerate() {
        fs::write(class.path().join(format!("copy-{index}.ml")), bytes).unwrap();
    }
    let report = json(program().arg("grade").arg(class.path()));
    let copies = report["copies"].as_array().unwrap();
    assert_eq!(copies.len(), variants.len());
    assert_eq!(question(&copies[0], "q14")["verdict"], "correct");
    assert_eq!(question(&copies[0], "q11")["diagnostic"]["column"], 30);
    for copy in copies {
        assert_eq!(copy["questions"], copies[0]["questions"], "{}", copy["name"]);
    }
}

#[test]
fn a_source_past_the_limit_is_refused_with_the_limit() {
    let class = TempDir::new().unwrap();
    let source = format!("let place c l = {PLACE}\n").repeat(4_000);
    fs::write(class.path().join("long.ml"), source).unwrap();
    let report = json(program().arg("grade").arg(class.path()));
    let place = question(&report["copies"][0], "q14");
    assert_eq!(place["verdict"], "refused");
    assert!(place["notes"].to_string().contains("256 KiB"));
}
