use crate::package::{DIST, build, command, directory_if_installed, printed_by, source};
use std::path::Path;
use std::process::Command;
use xtask::output_of;

/// Two particles are 0.026 apart, so their discs cover little more than one: π·0.4² = 0.503.
const EXAMPLE_OUTPUT: &str = "pt 103.0, area 0.52, 2 particles\npt 99.0, area 0.50, 1 particles\n";

fn printed_under_valgrind(program: &Path) -> String {
    let options = ["--quiet", "--error-exitcode=9", "--leak-check=full"];
    output_of(command("valgrind").args(options).arg(program)).unwrap()
}

#[test]
fn the_example_is_clean_under_valgrind() {
    let Some(directory) = directory_if_installed(&["pkg-config", "valgrind"]) else { return };
    let program = build(&directory, "cc -std=c99", "examples/jets.c");
    assert_eq!(printed_under_valgrind(&program), EXAMPLE_OUTPUT);
}

#[test]
fn every_function_gives_its_result_or_an_error() {
    let Some(directory) = directory_if_installed(&["pkg-config", "valgrind"]) else { return };
    let program = build(&directory, "cc -std=c99 -lm", "tests/capi/programs/api.c");
    assert_eq!(printed_under_valgrind(&program).trim_end(), env!("CARGO_PKG_VERSION"));
}

#[test]
fn an_analysis_takes_settings_as_text() {
    let Some(directory) = directory_if_installed(&["pkg-config", "valgrind"]) else { return };
    let program = build(&directory, "cc -std=c99 -lm", "tests/capi/programs/analysis.c");
    assert_eq!(printed_under_valgrind(&program), "done\n");
}

#[test]
fn cmake_finds_the_shared_and_the_static_library() {
    let Some(directory) = directory_if_installed(&["cmake", "make"]) else { return };
    let mut cmake = Command::new("cmake");
    cmake.arg(format!("-DCMAKE_PREFIX_PATH={}", DIST.prefix().display()));
    output_of(cmake.arg("-S").arg(source("examples")).arg("-B").arg(directory.path())).unwrap();
    output_of(Command::new("cmake").arg("--build").arg(directory.path())).unwrap();
    for program in ["jets", "jets_static"] {
        assert_eq!(printed_by(&directory.path().join(program)), EXAMPLE_OUTPUT);
    }
}
