use crate::{data, json, program};
use assert_cmd::assert::OutputAssertExt;
use predicates::str::contains;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::process::Command;
use tempfile::TempDir;

const COPY: &str = "corpus/untidy/french-comments.ml";

#[test]
fn a_missing_ocaml_exits_with_3_and_says_how_to_install_it() {
    let empty = TempDir::new().unwrap();
    for arguments in
        [vec!["grade".into(), data(COPY)], vec!["check".into(), data(COPY)], vec!["doctor".into()]]
    {
        program()
            .args(arguments)
            .env("PATH", empty.path())
            .assert()
            .code(3)
            .stderr(contains("apt install ocaml"));
    }
}

#[test]
fn an_old_ocaml_is_named_with_the_version_needed() {
    let folder = TempDir::new().unwrap();
    let compiler = folder.path().join("ocamlc");
    // Written by another process, so that no child of this one holds it open when it is run.
    let script = "printf '#!/bin/sh\\necho 4.05.0\\n' > \"$0\"";
    Command::new("sh").args(["-c", script]).arg(&compiler).assert().success();
    std::fs::set_permissions(&compiler, PermissionsExt::from_mode(0o755)).unwrap();
    let assert = program().arg("grade").arg(data(COPY)).env("PATH", folder.path()).assert();
    assert.code(3).stderr(contains("4.05.0 is too old")).stderr(contains("4.13 or later"));
}

/// The program, on a kernel that seems to lack Landlock.
fn without_landlock() -> Command {
    let step = |code: u32, k: u32, jf: u8| libc::sock_filter { code: code as u16, jt: 0, jf, k };
    let mut filter = [
        step(libc::BPF_LD | libc::BPF_W | libc::BPF_ABS, 0, 0),
        step(libc::BPF_JMP | libc::BPF_JEQ, libc::SYS_landlock_create_ruleset as u32, 1),
        step(libc::BPF_RET, libc::SECCOMP_RET_ERRNO | libc::ENOSYS as u32, 0),
        step(libc::BPF_RET, libc::SECCOMP_RET_ALLOW, 0),
    ];
    let mut command = program();
    unsafe {
        command.pre_exec(move || {
            let rules = libc::sock_fprog { len: filter.len() as u16, filter: filter.as_mut_ptr() };
            libc::prctl(libc::PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
            libc::prctl(libc::PR_SET_SECCOMP, libc::SECCOMP_MODE_FILTER, &rules);
            Ok(())
        })
    };
    command
}

#[test]
fn without_confinement_grading_is_refused_unless_waived() {
    without_landlock()
        .arg("grade")
        .arg(data(COPY))
        .assert()
        .code(3)
        .stderr(contains("--unconfined"));
    without_landlock().arg("doctor").assert().code(3).stdout(contains("PROBLEM"));
    let report = json(without_landlock().args(["grade", "--unconfined"]).arg(data(COPY)));
    assert_eq!(crate::question(&report["copies"][0], "q14")["verdict"], "correct");
}

#[test]
fn doctor_reports_the_toolchain_and_the_confinement() {
    let report = json(program().arg("doctor"));
    assert!(report["ocaml"]["detail"].as_str().unwrap().starts_with("OCaml "));
    assert!(report["confinement"]["detail"].as_str().unwrap().contains("Landlock"));
    assert_eq!(report["self_test"]["ok"], true);
}

#[test]
fn completions_and_the_man_page_cover_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        program().args(["completions", shell]).assert().success().stdout(contains("unconfined"));
    }
    program()
        .arg("man")
        .assert()
        .success()
        .stdout(contains(".SH \"mines-sat grade\""))
        .stdout(contains("shard"));
}

#[test]
fn the_help_follows_the_locale_unless_a_language_is_chosen() {
    let in_france = || {
        let mut command = Command::new(crate::PROGRAM);
        command.env("LC_ALL", "fr_FR.UTF-8");
        command
    };
    in_france()
        .args(["grade", "--help"])
        .assert()
        .success()
        .stdout(contains("Corriger une classe"));
    in_france().args(["grade", "--lang", "en", "-h"]).assert().stdout(contains("Grade a class"));
    in_france().arg("--version").assert().success().stdout(contains(env!("CARGO_PKG_VERSION")));
}
