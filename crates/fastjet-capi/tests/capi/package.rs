//! The laid-out package, and programs that use it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};
use tempfile::TempDir;
use xtask::{Dist, is_installed, output_of, root, run};

/// The package, with the libraries that Cargo built for this test program.
pub(crate) static DIST: LazyLock<Dist> = LazyLock::new(|| {
    let prefix = Path::new(env!("CARGO_TARGET_TMPDIR")).join("dist");
    Dist::lay_out(env::current_exe().unwrap().parent().unwrap(), &prefix).unwrap()
});

/// A directory for one test's programs, or `None` if the test must be skipped because a system
/// package that starts with one of `needs` is missing. In CI that is a failure.
pub(crate) fn directory_if_installed(needs: &[&str]) -> Option<TempDir> {
    is_installed(needs).then(|| TempDir::new().unwrap())
}

/// A file of this crate.
pub(crate) fn source(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Builds a program with the flags that pkg-config gives. `command` is the compiler and its options.
pub(crate) fn build(directory: &TempDir, command: &str, file: &str) -> PathBuf {
    let mut pkg_config = Command::new("pkg-config");
    pkg_config.env("PKG_CONFIG_PATH", DIST.prefix().join("lib/pkgconfig"));
    let flags = output_of(pkg_config.args(["--cflags", "--libs", "fastjet_rs"])).unwrap();

    let (program, mut words) = (directory.path().join("program"), command.split(' '));
    let mut compiler = Command::new(words.next().unwrap());
    compiler.arg(source(file)).args(["-Wall", "-Wextra", "-pedantic", "-Werror"]).args(words);
    // pkg-config escapes the spaces in a path.
    let flags = flags.replace("\\ ", "\0");
    compiler.args(flags.split_whitespace().map(|flag| flag.replace('\0', " ")));
    compiler.arg(format!("-Wl,-rpath,{}/lib", DIST.prefix().display()));
    run(compiler.arg("-o").arg(&program)).unwrap();
    program
}

/// What a program prints. It must succeed.
pub(crate) fn printed_by(program: &Path) -> String {
    output_of(&mut command(program)).unwrap()
}

/// A program that finds the package's library, not the one that Cargo offers to tests.
pub(crate) fn command(program: impl AsRef<Path>) -> Command {
    let mut command = Command::new(program.as_ref());
    command.env_remove("LD_LIBRARY_PATH");
    command
}

/// One file with the first `count` stored events of each of these sets.
pub(crate) fn stored_events(directory: &TempDir, sets: &[(&str, usize)]) -> PathBuf {
    let mut events = String::new();
    for &(set, count) in sets {
        let text = fs::read_to_string(root().join(format!("fixtures/events/{set}.txt"))).unwrap();
        events.extend(text.split_inclusive("#END\n").take(count));
    }
    let path = directory.path().join("events.txt");
    fs::write(&path, events).unwrap();
    path
}
