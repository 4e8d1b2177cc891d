//! The system packages that the tests of the Python, C, C++ and Fortran interfaces need.

use crate::Venv;
use std::env;
use std::io::{self, Write};

/// Each Debian package, with one of its programs or a file that it installs.
const PACKAGES: [(&str, &str); 13] = [
    ("cmake", "cmake"),
    ("fastjet-examples", "/usr/share/doc/fastjet-examples/examples/01-basic.cc"),
    ("g++", "c++"),
    ("gfortran", "gfortran"),
    ("libfastjet-dev", "/usr/include/fastjet/ClusterSequence.hh"),
    ("libfastjet-fortran-dev", "/usr/lib/x86_64-linux-gnu/libfastjet-fortran.so"),
    ("libfastjetplugins-dev", "/usr/include/fastjet/SISConePlugin.hh"),
    ("libfastjettools-dev", "/usr/include/fastjet/tools/Pruner.hh"),
    ("libsiscone-dev", "/usr/include/siscone/siscone.h"),
    ("libsiscone-spherical-dev", "/usr/include/siscone/spherical"),
    ("make", "make"),
    ("pkg-config", "pkg-config"),
    ("valgrind", "valgrind"),
];

/// Those of the packages that this machine lacks.
pub fn missing_packages() -> Vec<&'static str> {
    let path = env::var_os("PATH").unwrap_or_default();
    let exists = |file: &str| {
        let file = file.replace("x86_64", env::consts::ARCH);
        env::split_paths(&path).any(|directory| directory.join(&file).exists())
    };
    let missing =
        PACKAGES.into_iter().filter(|(_, file)| !exists(file)).map(|(package, _)| package);
    missing.chain((!Venv::is_available()).then_some("python3-venv")).collect()
}

/// Whether a test can run that needs the packages whose names start with one of `needs`. If not, it
/// is to be skipped, and this says why. In CI that is a failure.
pub fn is_installed(needs: &[&str]) -> bool {
    let mut missing = missing_packages();
    missing.retain(|package| needs.iter().any(|need| package.starts_with(need)));
    if !missing.is_empty() {
        let remedy = format!("apt-get install {}", missing.join(" "));
        assert!(env::var_os("FASTJET_SKIP_NOTHING").is_none(), "this test needs: {remedy}");
        // Unlike `eprintln!`, this is shown for a test that passes.
        let _ =
            io::stderr().write_all(format!("Skipping a test that needs: {remedy}\n").as_bytes());
    }
    missing.is_empty()
}
