//! A program's results do not change, and the clusterings that can be taken are.

use crate::support::{DEBIAN, HISTORIES, Job, compile};
use std::fs;
use std::path::Path;
use xtask::{FASTJET_LIBRARIES, is_installed};

fn histories(mode: &str) -> Job {
    Job::new(&*HISTORIES, &[mode, "6"])
}

#[test]
fn every_algorithm_scheme_and_strategy_gives_the_same_bits() {
    if !is_installed(DEBIAN) {
        return;
    }
    for set in ["pp", "pp-hard", "ee"] {
        let (taken, total) = histories("native").on(set).unchanged().taken();
        assert!(taken == total && total > 100, "{set}: {taken} of {total}");
    }
    let (taken, total) = histories("inclusive").on("pileup20").unchanged().taken();
    assert!(taken == total && total > 0);
}

#[test]
fn areas_and_tools_give_the_same_bits() {
    if !is_installed(DEBIAN) {
        return;
    }
    let outcome = histories("tools").on("pp").unchanged();
    assert!(outcome.count("taken") > 80, "{}", outcome.messages);
    assert!(outcome.count("a plugin") > 0 && outcome.count("own recombiner") > 0);
}

#[test]
fn ties_are_handed_back() {
    if !is_installed(DEBIAN) {
        return;
    }
    let outcome = histories("ties").unchanged();
    // Some of the small events happen to have none.
    assert!(outcome.count("ties") > 1000 && outcome.count("taken") > 100, "{}", outcome.messages);
}

#[test]
fn a_flag_takes_ties_and_verify_finds_what_that_changes() {
    if !is_installed(DEBIAN) {
        return;
    }
    let job = histories("ties");
    let (alone, taken) = (job.alone(), job.launched(&["--take-ties", "--report"]));
    assert_eq!((taken.status, taken.count("ties")), (Some(0), 0));
    let lines = alone.printed.lines().zip(taken.printed.lines());
    let changed = lines.filter(|(theirs, ours)| theirs != ours).count();
    assert!(changed > 0);

    let verified = job.launched(&["--take-ties", "--verify"]);
    assert_eq!((verified.status, verified.printed), (Some(1), alone.printed));
    let summary = format!("{changed} of {} clusterings differ", taken.count("taken"));
    assert!(verified.messages.contains(&summary), "{}", verified.messages);
    assert_eq!(verified.messages.matches("particles: history entry").count(), 5);

    let careful = job.launched(&["--verify"]);
    assert!(careful.status == Some(0) && careful.messages.contains(": 0 of "));
}

#[test]
fn threads_and_forks_cluster_at_once() {
    if !is_installed(DEBIAN) {
        return;
    }
    let (taken, total) = histories("parallel").on("pp").unchanged().taken();
    assert!(taken == total && total > 100);
}

#[test]
fn awkward_programs_run_as_before() {
    if !is_installed(DEBIAN) {
        return;
    }
    let outcome = histories("awkward").on("pp").unchanged();
    let counts =
        ["taken", "along the beam", "too few", "another algorithm"].map(|row| outcome.count(row));
    assert_eq!(counts, [9, 3, 2, 4], "{}", outcome.messages);
}

#[test]
fn sequences_that_delete_themselves_are_clean_under_valgrind() {
    if !is_installed(&["g++", "lib", "valgrind"]) {
        return;
    }
    let program = HISTORIES.to_str().unwrap();
    let arguments = [
        "--quiet",
        "--error-exitcode=9",
        "--leak-check=full",
        "--show-possibly-lost=no",
        "--errors-for-leak-kinds=definite",
        program,
        "ownership",
        "1",
    ];
    let outcome = Job::new("valgrind", &arguments).on("pp-hard").launched(&["--report"]);
    assert_eq!((outcome.status, outcome.taken()), (Some(0), (2, 2)), "{}", outcome.messages);
}

#[test]
fn fastjets_examples_print_the_same() {
    if !is_installed(&["g++", "lib", "fastjet-examples"]) {
        return;
    }
    let directory = Path::new("/usr/share/doc/fastjet-examples/examples");
    let (mut examples, mut taken) = (0, 0);
    for source in directory.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = source.file_stem().unwrap().to_str().unwrap();
        if name.starts_with(|first: char| first.is_ascii_digit()) {
            // Each one names its input.
            let text = fs::read_to_string(&source).unwrap();
            let input = text.split("< data/").nth(1).unwrap().lines().next().unwrap().trim();
            let program = compile(&source, name, FASTJET_LIBRARIES);
            taken += Job::new(program, &[]).reading(directory.join(input)).unchanged().taken().0;
            examples += 1;
        }
    }
    assert!(examples >= 14 && taken >= 14, "{taken} clusterings in {examples} examples");
}
