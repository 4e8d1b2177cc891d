use crate::package::{DIST, build, directory_if_installed, printed_by, stored_events};
use xtask::AdapterComparison;

#[test]
fn the_example_runs() {
    let needs = ["pkg-config", "g++", "libfastjet-dev"];
    let Some(directory) = directory_if_installed(&needs) else { return };
    let program = build(&directory, "c++ -std=c++11 -lfastjet", "examples/jets.cc");
    // FastJet's banner comes first.
    assert!(printed_by(&program).ends_with("\npt 103, 2 particles\npt 99, 1 particles\n"));
}

#[test]
fn the_adapter_gives_fastjets_own_results() {
    let Some(directory) = directory_if_installed(&["g++", "lib"]) else { return };
    let events = stored_events(&directory, &[("pp-hard", 20), ("pp", 4), ("pileup20", 1)]);
    let comparison = AdapterComparison::build(&DIST, &[], directory.path()).unwrap();
    assert_eq!(comparison.run(&events).unwrap(), 25);
}
