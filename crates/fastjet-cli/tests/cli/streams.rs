//! The program while it runs: pipes, signals, a full disk, and memory.

use crate::{PROGRAM, assert_contains, fixtures, json_lines};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

const EVENT: &[u8] = b"1 0 0 1\n#END\n";

fn start(command: &mut Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn cluster() -> Command {
    let mut command = Command::new(PROGRAM);
    command.args(["cluster", "--format", "jsonl"]);
    command
}

/// The temporary file in `folder`, once it holds something.
fn partial_file(folder: &Path) -> PathBuf {
    let deadline = Instant::now() + Duration::from_secs(120);
    while Instant::now() < deadline {
        let mut paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
        let found = paths.find(|path| path.extension().is_some_and(|it| it == "partial"));
        if let Some(path) = found.filter(|path| path.metadata().unwrap().len() > 0) {
            return path;
        }
        thread::sleep(Duration::from_millis(5));
    }
    panic!("nothing was written");
}

/// The same with one signal ignored or not, whatever the tests have inherited, and no core dump.
fn cluster_with(disposition: &str, signal: &str) -> Command {
    let script = format!(r#"ulimit -c 0; exec env --{disposition}-signal={signal} "$@""#);
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, "sh", PROGRAM]).args(cluster().get_args());
    shell
}

fn send(signal: &str, child: &Child) {
    let kill = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

#[test]
fn jets_follow_their_event_at_once_and_a_closed_pipe_is_no_error() {
    let mut child = start(&mut cluster());
    let mut input = child.stdin.take().unwrap();
    input.write_all(EVENT).unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_contains(&first, r#"{"event":0,"jets":[{"px":1.0"#);

    while input.write_all(EVENT).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn a_kill_spares_an_existing_output() {
    for signal in ["HUP", "INT", "TERM", "USR1", "USR2", "XCPU", "KILL"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("jets");
        fs::write(&path, "old").unwrap();
        let mut command =
            if signal == "KILL" { cluster() } else { cluster_with("default", signal) };
        let mut child = start(command.arg("-o").arg(&path));
        let mut input = child.stdin.take().unwrap();
        input.write_all(EVENT).unwrap();
        let partial = partial_file(folder.path());
        send(signal, &child);

        let output = child.wait_with_output().unwrap();
        assert!(!output.status.success());
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(json_lines(&fs::read_to_string(&partial).unwrap()).len(), 1);
        if signal != "KILL" {
            assert_contains(str::from_utf8(&output.stderr).unwrap(), partial.to_str().unwrap());
        }
    }
}

#[test]
fn a_signal_that_is_ignored_as_under_nohup_stays_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("jets");
    let mut child = start(cluster_with("ignore", "HUP").arg("-o").arg(&path));
    let mut input = child.stdin.take().unwrap();
    input.write_all(EVENT).unwrap();
    partial_file(folder.path());
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:\t")).unwrap();
    assert_eq!(u64::from_str_radix(ignored, 16).unwrap() & 1, 1, "SIGHUP is the lowest bit");
    send("HUP", &child);
    input.write_all(EVENT).unwrap();
    drop(input);
    assert!(child.wait().unwrap().success());
    assert_eq!(json_lines(&fs::read_to_string(&path).unwrap()).len(), 2);
}

#[test]
fn a_full_disk_leaves_whole_events_under_another_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("jets.jsonl");
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -f 400; exec "$@""#, "sh", PROGRAM, "cluster", "-o"]).arg(&path);
    let output = shell.arg(fixtures().join("events/pp.txt")).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(!path.exists());
    let saved = json_lines(&fs::read_to_string(partial_file(folder.path())).unwrap()).len();
    assert_contains(
        str::from_utf8(&output.stderr).unwrap(),
        &format!("of {saved} finished events"),
    );
}

#[test]
fn peak_memory_does_not_grow_with_the_input() {
    const COPIES: usize = 200;
    let file = fs::read(fixtures().join("formats/z.hepmc3")).unwrap();
    let mut child = start(cluster().args(["--threads", "2"]));
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let [short, long] = [COPIES, 9 * COPIES].map(|copies| {
        thread::scope(|scope| {
            scope.spawn(|| (0..copies).for_each(|_| input.write_all(&file).unwrap()));
            assert_eq!(lines.by_ref().take(3 * copies).count(), 3 * copies);
        });
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
        peak.unwrap().trim().parse::<u64>().unwrap()
    });
    drop(input);
    assert!(child.wait().unwrap().success());
    // The further input is 74 MB.
    assert!(long < short + 2000, "{short} kB, then {long} kB");
}
