use crate::{PROGRAM, assert_contains, fastjet, json_lines, refusals, run};
use std::fs::{self, File};
use std::process::Command;

const SECOND_IS_BAD: &str = "1 0 0 1\n#END\n1 0 zero 1\n#END\n2 0 0 2\n#END\n";

#[test]
fn bad_usage_ends_with_status_2_and_names_the_cause() {
    let messages = refusals(&[
        "-a antikit",
        "-a kt,radius2=1",
        "-R -1",
        "-a eekt -R 0.4",
        "--ptmin nan",
        "--ptmin 5 --njets 2",
        "-a siscone -R 0.4 --njets 2",
        "--area ghostly",
        "--area active --subtract",
        "-a eekt --area active",
        "--columns px,py",
        "--threads 0",
        "-o jets.csv.gz",
        "-o jets.ZIP --format csv",
        "-o jets.root",
        "-o jets.H5",
        "-o jets.npz",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn the_first_bad_event_ends_the_run_after_the_events_before_it() {
    for threads in [1, 4] {
        let mut command = fastjet(&format!("cluster --format jsonl --threads {threads}"));
        let (output, message) = run(command.write_stdin(SECOND_IS_BAD), 1);
        assert_eq!(json_lines(&output).len(), 1);
        let cause = "line 3, event 1: expected a number for pz, found 'zero'";
        assert_eq!(message, format!("error: standard input, {cause}\n"));
    }
}

#[test]
fn bad_events_can_be_skipped_and_are_counted() {
    let mut command = fastjet("cluster --format jsonl --skip-bad");
    let (output, messages) = run(command.write_stdin(SECOND_IS_BAD), 0);
    assert_eq!(Vec::from_iter(json_lines(&output).iter().map(|it| it["event"].clone())), [0, 2]);
    assert_contains(&messages, "line 3, event 1");
    assert_contains(&messages, "skipped 1 bad event of 3");
}

#[test]
fn what_is_wrong_with_a_whole_file_is_never_skipped() {
    for (flags, cause) in [
        ("missing.hepmc", "missing.hepmc"),
        ("events", "events"),
        ("events/ee.txt --charged", "no column for charge"),
        ("events/ee.txt -o missing/jets.csv", "cannot write missing/jets.csv"),
    ] {
        assert_contains(&run(&mut fastjet(&format!("cluster --skip-bad {flags}")), 1).1, cause);
    }
}

#[test]
fn bad_input_spares_an_existing_output_and_says_where_the_finished_events_are() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["jets.jsonl", "jets.parquet"] {
        let path = folder.path().join(name);
        fs::write(&path, "old").unwrap();
        let (_, message) = run(fastjet("cluster -o").arg(&path).write_stdin(SECOND_IS_BAD), 1);
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");

        let partial = message.trim_end().split_once("1 finished event are in ").unwrap().1;
        let saved = match name {
            "jets.jsonl" => json_lines(&fs::read_to_string(partial).unwrap()),
            // The jets of a Parquet file can be read as particles.
            _ => json_lines(&run(fastjet("cluster --format jsonl").arg(partial), 0).0),
        };
        assert_eq!((saved.len(), saved[0]["jets"][0]["E"].as_f64()), (1, Some(1.0)));
    }
}

#[test]
fn the_output_may_not_replace_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let [input, link] = ["c.dat", "link.dat"].map(|name| folder.path().join(name));
    fs::write(&input, "1 0 0 1\n").unwrap();
    fs::hard_link(&input, &link).unwrap();
    for subcommand in ["cluster", "show"] {
        let refused = |prepare: &dyn Fn(&mut Command) -> &mut Command| {
            let output = prepare(Command::new(PROGRAM).arg(subcommand)).output().unwrap();
            assert_eq!(output.status.code(), Some(2));
            assert_contains(str::from_utf8(&output.stderr).unwrap(), "would replace an input file");
            assert_eq!(fs::read_to_string(&input).unwrap(), "1 0 0 1\n");
        };
        let open = || File::options().read(true).append(true).open(&input).unwrap();
        for output in [&input, &link] {
            refused(&|command| command.arg(&input).arg("-o").arg(output));
            refused(&|command| command.arg("-o").arg(output).stdin(open()));
            refused(&|command| command.args(["-", "-o"]).arg(output).stdin(open()));
        }
        refused(&|command| command.arg(&input).stdout(open()));
    }
}

#[test]
fn a_name_that_promises_no_format_gets_the_table_and_an_odd_one_a_warning_too() {
    let folder = tempfile::tempdir().unwrap();
    for (name, flags, start, warns) in [
        ("jets.txt", "", "# ", false),
        ("jets.DAT", "", "# ", false),
        ("jets_R0.4", "", "# ", false),
        ("jets.tsv", "", "event\tjet\t", false),
        ("jets.root", "--format jsonl", "{", false),
        ("jets.cvs", "", "# ", true),
    ] {
        let path = folder.path().join(name);
        let mut command = fastjet(&format!("cluster {flags} -o"));
        let (_, message) = run(command.arg(&path).write_stdin("1 0 0 1\n"), 0);
        assert!(fs::read_to_string(&path).unwrap().starts_with(start), "{name}");
        assert_eq!(message.contains("rounded table"), warns, "{name}");
    }
}

#[test]
fn a_missing_file_fails_before_any_event_is_read() {
    for absent in ["absent.txt", "formats"] {
        let (output, message) =
            run(&mut fastjet(&format!("cluster --format jsonl events/pp.txt {absent}")), 1);
        assert_eq!(output, "");
        assert!(message.starts_with(&format!("error: {absent}")), "{message}");
    }
}

#[test]
fn a_doubt_that_arises_on_many_threads_is_printed_once() {
    let mut command = fastjet("cluster --format jsonl --threads 4");
    let input = "1 0 0 1\n# event 2\n1 0 0 1\n#END\n".repeat(5000);
    let (_, messages) = run(command.write_stdin(input), 0);
    assert_eq!(messages.lines().count(), 1);
    assert_contains(&messages, "the comment '# event 2' does not end an event");
}
