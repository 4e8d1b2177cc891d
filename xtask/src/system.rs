//! The system packages that the tests of the Python, C, C++ and Fortran interfaces need.

use crate::Venv;
use std::env;

/// Each Debian package, with one of its programs or a file that it installs.
const PACKAGES: [(&str, &str); 12] = [
    ("cmake", "cmake"),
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
