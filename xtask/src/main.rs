//! `cargo xtask`. The comparisons with FastJet are a program of their own, so that they run
//! optimised while `test` and `lint` need no release build.

#![allow(clippy::print_stdout, clippy::print_stderr, reason = "this is a command-line program")]

mod fuzz;

use anyhow::{Result, bail, ensure};
use std::env;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use xtask::{Dist, PythonPackage, Venv, cargo, missing_packages, root, run};

const HELP: &str = "\
Usage: cargo xtask COMMAND

  test      Run the tests. Those of Python, C, C++ and Fortran need system packages, and are
            skipped without them; the rest need only Rust.
            Only Python's: test python [ARGUMENT OF PYTEST]...
  missing   List the system packages that the tests lack.
  lint      Check formatting, clippy, rustdoc and the Python files.
  fuzz      Fuzz the parsers: fuzz [SECONDS [TARGET]...]. Default: each one for 600 s.
  samples   Regenerate the files that the readers are tested on.
  dist      Lay out the C, C++ and Fortran package in target/dist, or: dist DIRECTORY.
  verify    Compare with the live FastJet on fresh events.
  bench     Time both programs side by side.
  fixtures  Regenerate the stored events and FastJet's answers to them.

The last three take options: see cargo xtask verify --help";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let result = dispatch(&arguments.iter().map(String::as_str).collect::<Vec<_>>());
    result.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}

fn dispatch(arguments: &[&str]) -> Result<ExitCode> {
    match arguments {
        ["test"] => test()?,
        ["test", "python", rest @ ..] => test_python(rest)?,
        ["missing"] => missing_packages().iter().for_each(|package| println!("{package}")),
        ["dist"] => dist(None)?,
        ["dist", prefix] if !prefix.starts_with('-') => dist(Some(Path::new(prefix)))?,
        ["lint"] => lint()?,
        ["fuzz", rest @ ..] => fuzz::run(rest)?,
        ["samples"] => {
            let more =
                ["fastparquet==2026.11.0", "HepMC3==3.3.1", "particle==1.1.0", "sparkx==2.2.0"];
            run(&mut xtask::sample_script("write_samples.py", &more)?)?;
        }
        ["verify" | "bench" | "fixtures", ..] => {
            let mut oracle =
                cargo("run --release --package xtask --features oracle --bin oracle --");
            // It has explained any failure itself.
            return Ok(u8::from(!oracle.args(arguments).status()?.success()).into());
        }
        [] | ["help" | "--help" | "-h"] => println!("{HELP}"),
        _ => bail!("unknown command '{}'\n\n{HELP}", arguments.join(" ")),
    }
    Ok(ExitCode::SUCCESS)
}

fn test() -> Result<()> {
    let rust = run(&mut cargo("test --workspace --all-features --no-fail-fast"));
    let missing = missing_packages();
    let skips_python =
        missing.contains(&"python3-venv") && env::var_os("FASTJET_SKIP_NOTHING").is_none();
    let python = if skips_python { Ok(()) } else { test_python(&[]) };
    if !missing.is_empty() {
        eprintln!("Some tests were skipped. To run them: apt-get install {}", missing.join(" "));
    }
    rust.and(python)
}

fn test_python(arguments: &[&str]) -> Result<()> {
    let package = PythonPackage::for_tests()?;
    let with_older_dask =
        |arguments: &[&str]| run(package.pytest_in(&Venv::for_lazy_arrays()?).args(arguments));
    if arguments.iter().any(|argument| argument.contains("test_lazy")) {
        return with_older_dask(arguments);
    }
    let outcome = run(package.pytest()?.args(arguments));
    if arguments.is_empty() {
        let some = "lazy or any_chunks or rerun or bad_events";
        with_older_dask(&["tests/test_lazy.py", "tests/test_dask.py", "-k", some])?;
    }
    outcome
}

fn dist(prefix: Option<&Path>) -> Result<()> {
    println!("The package is in {}", Dist::build(prefix)?.prefix().display());
    Ok(())
}

fn lint() -> Result<()> {
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo("clippy --workspace --all-targets --all-features -- --deny warnings"))?;
    for feature in [
        "", "areas", "cones", "contrib", "ee", "io", "mint", "parallel", "parquet", "serde",
        "tools",
    ] {
        let alone = format!("clippy --package fastjet --no-default-features --features={feature}");
        run(cargo(&alone).args(["--", "--deny", "warnings"]))?;
    }
    run(cargo("doc --workspace --all-features --no-deps --lib")
        .env("RUSTDOCFLAGS", "--deny warnings"))?;

    let tools = Venv::for_development()?;
    let mut files = python_files(root())?;
    ensure!(!files.is_empty(), "found no Python files");
    run(tools.command("ruff").current_dir(root()).arg("check").args(&files))?;
    run(tools.command("ruff").current_dir(root()).args(["format", "--check"]).args(&files))?;
    files.retain(|file| !file.iter().any(|part| part == "tests"));
    run(tools.command("mypy").current_dir(root()).args(&files))
}

/// The Python files below `directory`, relative to the top of the repository.
fn python_files(directory: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in directory.read_dir()? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if name.starts_with('.') || name == "target" || path.join("pyvenv.cfg").exists() {
            continue;
        } else if path.is_dir() {
            files.extend(python_files(&path)?);
        } else if name.ends_with(".py") || name.ends_with(".pyi") {
            files.push(path.strip_prefix(root())?.into());
        }
    }
    Ok(files)
}
