use crate::{data, program};
use assert_cmd::assert::OutputAssertExt;
use std::sync::atomic::{AtomicBool, Ordering};

fn demo(jobs: &str) -> String {
    let output = program().arg("grade").arg(data("demo")).args(["--json", "--jobs", jobs]).output();
    String::from_utf8(output.unwrap().assert().success().get_output().stdout.clone()).unwrap()
}

#[test]
fn the_json_is_the_same_with_one_job_or_eight_on_a_busy_machine() {
    let alone = demo("1");
    let done = AtomicBool::new(false);
    let crowded = std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().unwrap().get() {
            scope.spawn(|| {
                while !done.load(Ordering::Relaxed) {
                    std::hint::spin_loop()
                }
            });
        }
        let crowded = scope.spawn(|| demo("8")).join();
        done.store(true, Ordering::Relaxed);
        crowded.unwrap()
    });
    assert_eq!(alone, crowded);
    assert!(!alone.contains(env!("CARGO_MANIFEST_DIR")) && !alone.contains("mines-sat-"));
}
