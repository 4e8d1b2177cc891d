//! The launcher stays out of a program's way.

use crate::support::{DEBIAN, DIST, HISTORIES, Job, compile, lay_out, source};
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use xtask::{is_installed, run};

#[test]
fn arguments_and_the_exit_status_pass_through() {
    let job = Job::new("sh", &["-c", "printf '%s|' \"$@\"; exit 7", "sh", "--verify", "", "-h"]);
    for options in [&[][..], &["--report"], &["--verify", "--"]] {
        let outcome = job.launched(options);
        assert_eq!((outcome.status, &*outcome.printed), (Some(7), "--verify||-h|"));
    }
    assert_eq!(job.launched(&[]).messages, "");
    assert_eq!(Job::new("echo", &["--report"]).launched(&[]).printed, "--report\n");
    assert_eq!(Job::new("sh", &["-c", "kill -9 $$"]).launched(&["--report"]).status, Some(137));
}

#[test]
fn mistakes_get_a_message_and_the_shells_status() {
    for options in [&[][..], &["--report"]] {
        for (program, status) in [("no-such-program", 127), ("/dev/null", 126)] {
            let outcome = Job::new(program, &[]).launched(options);
            assert_eq!(outcome.status, Some(status));
            assert!(outcome.messages.contains(&format!("cannot run {program}")));
        }
    }
    let outcome = Job::new("true", &[]).launched(&["--reprot"]);
    assert!(outcome.status == Some(2) && outcome.messages.contains("--reprot"), "{outcome:?}");
}

#[test]
fn a_signal_reaches_the_program() {
    let script = "trap 'exit 5' TERM; sleep 0.1; echo ready; while :; do sleep 0.05; done";
    let mut launcher = DIST.launcher();
    launcher.args(["--report", "sh", "-c", script]).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut launcher = launcher.spawn().unwrap();
    BufReader::new(launcher.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    run(Command::new("sh").arg("-c").arg(format!("kill {}", launcher.id()))).unwrap();
    assert_eq!(launcher.wait().unwrap().code(), Some(5));
}

#[test]
fn the_package_can_be_anywhere_and_a_broken_one_says_so() {
    if !is_installed(DEBIAN) {
        return;
    }
    let job = Job::new(&*HISTORIES, &["ownership", "1"]).on("pp-hard");
    let (expected, moved) = (job.alone().printed, lay_out("with a space"));
    assert_eq!(job.launched_from(&moved, &["--report"]).taken(), (2, 2));

    for stage in ["libfastjet_rs_run.so", "libfastjet_rs_preload.so"] {
        fs::remove_file(moved.prefix().join("lib/fastjet_rs").join(stage)).unwrap();
        let outcome = job.launched_from(&moved, &[]);
        assert_eq!((outcome.status, &outcome.printed), (Some(0), &expected));
        assert!(
            outcome.messages.lines().count() == 1 && outcome.messages.contains(stage),
            "{outcome:?}"
        );
    }
}

#[test]
fn a_program_with_address_sanitizer_runs() {
    if !is_installed(DEBIAN) {
        return;
    }
    let program = compile(
        &source("module.cc"),
        "sanitized",
        ["-DWITH_MAIN", "-fsanitize=address", "-lfastjet"],
    );
    assert_eq!(Job::new(program, &[]).unchanged().taken(), (1, 1));
}
