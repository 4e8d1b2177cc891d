use crate::package::{DIST, build, command, directory_if_installed, printed_by, stored_events};
use xtask::FortranComparison;

const NEEDS: &[&str] = &["pkg-config", "gfortran"];

#[test]
fn the_example_runs() {
    let Some(directory) = directory_if_installed(NEEDS) else { return };
    let program = build(&directory, "gfortran", "examples/jets.f90");
    assert_eq!(printed_by(&program), "pt 103.0, particles 1 2\npt 99.0, particles 3\n");
}

#[test]
fn all_routines_print_what_fastjets_wrapper_does() {
    let Some(directory) = directory_if_installed(&["gfortran", "lib"]) else { return };
    let events = stored_events(&directory, &[("pp-hard", 20), ("ee", 6), ("pp", 6)]);
    let comparison = FortranComparison::build(&DIST, directory.path()).unwrap();
    assert!(comparison.run(&events).unwrap() > 10_000);
}

#[test]
fn each_thread_has_its_own_last_event() {
    let Some(directory) = directory_if_installed(NEEDS) else { return };
    let program = build(&directory, "gfortran -fopenmp", "tests/capi/programs/threads.f90");
    assert_eq!(printed_by(&program), " 1 2 3 4\n");
}

#[test]
fn a_mistake_stops_the_program_with_a_message() {
    let Some(directory) = directory_if_installed(NEEDS) else { return };
    let program = build(&directory, "gfortran", "tests/capi/programs/misuse.f90");
    assert_eq!(printed_by(&program), "before\nafter\n");
    for (mistake, expected) in [
        ("no-event", "fastjetconstituents: no event has been clustered"),
        ("count", "event 2 in fastjetppgenkt: npart = -1 is invalid"),
        ("nan", "fastjetsisconenocache: particle 2 has (px, py, pz, E) = (0.0, 5.0, NaN, 5.0)"),
        ("radius", "fastjeteegenkt: R = -0.4 is invalid"),
        ("ghosts", "fastjetppgenktwitharea: ghost_maxrap = -1.0 is invalid"),
        ("jet-0", "fastjetconstituents: ijet = 0 is out of range: there are 2, numbered from 1"),
        ("jet-3", "fastjetarea: ijet = 3 is out of range"),
        ("dmerge", "fastjetdmerge: n = -1 is invalid"),
        ("no-areas", "fastjetglobalrhoandsigma: the event was clustered without areas"),
        ("range", "fastjetglobalrhoandsigma: rapmax = -1.0 is invalid"),
    ] {
        let output = command(&program).arg(mistake).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(expected), "{mistake}: {message}");
        assert_eq!(output.status.code(), Some(1), "{mistake}");
        assert_eq!(String::from_utf8(output.stdout).unwrap().trim_end(), "before", "{mistake}");
    }
}
