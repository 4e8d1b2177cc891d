//! Tests of the program, as its users run it.

mod analysis;
mod cluster;
mod failures;
mod help;
mod released;
mod show;
#[cfg(target_os = "linux")]
mod streams;
mod tools;

use assert_cmd::Command;
use serde_json::Value;
use std::path::{Path, PathBuf};

const PROGRAM: &str = env!("CARGO_BIN_EXE_fastjet");

/// Where the program runs.
fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures")
}

/// The program with these space-separated arguments.
fn fastjet(arguments: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command.current_dir(fixtures()).args(arguments.split_whitespace());
    command
}

/// Standard output and standard error, of a run that must end with `status`.
#[track_caller]
fn run(command: &mut Command, status: i32) -> (String, String) {
    let output = command.assert().code(status).get_output().clone();
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| line.parse().unwrap()).collect()
}

/// The events that `fastjet cluster` writes, without any message.
#[track_caller]
fn cluster(arguments: &str, input: &str) -> Vec<Value> {
    let mut command = fastjet(&format!("cluster --format jsonl {arguments}"));
    let (output, messages) = run(command.write_stdin(input), 0);
    assert_eq!(messages, "");
    json_lines(&output)
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "'{part}' is not in '{text}'");
}

/// Each of these commands with its message. All must be refused as bad usage, before any output.
fn refusals(flags: &[&str]) -> String {
    let refusal = |flags: &&str| {
        let (output, message) = run(&mut fastjet(&format!("cluster {flags}")), 2);
        assert_eq!(output, "");
        format!("$ fastjet cluster {flags}\n{message}\n")
    };
    flags.iter().map(refusal).collect()
}
