use crate::{data, program};
use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;
use tempfile::TempDir;

/// The command lines of the processes that work under `folder`.
fn processes_in(folder: &Path) -> Vec<String> {
    let processes = fs::read_dir("/proc").unwrap().flatten().map(|entry| entry.path());
    let inside = processes.filter(|process| {
        fs::read_link(process.join("cwd")).is_ok_and(|cwd| cwd.starts_with(folder))
    });
    inside.filter_map(|process| fs::read_to_string(process.join("cmdline")).ok()).collect()
}

#[test]
fn an_interrupt_leaves_no_process_and_no_scratch_folder() {
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let scratch = TempDir::new().unwrap();
        let mut command = program();
        command.arg("grade").arg(data("corpus/hostile/uncounted-loop.ml"));
        let mut grader =
            command.env("TMPDIR", scratch.path()).stdout(Stdio::null()).spawn().unwrap();
        while !processes_in(scratch.path()).iter().any(|line| line.contains("ocamlrun")) {
            assert!(grader.try_wait().unwrap().is_none(), "the copy was never seen running");
            std::thread::sleep(Duration::from_millis(10));
        }
        unsafe { libc::kill(grader.id() as i32, signal) };
        assert!(!grader.wait().unwrap().success());
        assert_eq!(processes_in(scratch.path()), Vec::<String>::new());
        assert_eq!(fs::read_dir(&scratch).unwrap().count(), 0);
    }
}

#[test]
fn a_finished_run_leaves_nothing_on_disk() {
    let folder = TempDir::new().unwrap();
    let mut command = program();
    command.arg("grade").arg(data("corpus/untidy/placeholders.ml"));
    crate::json(command.env("TMPDIR", folder.path()).current_dir(&folder));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}
