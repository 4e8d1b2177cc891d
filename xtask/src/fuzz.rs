//! `cargo xtask fuzz`: libFuzzer on the targets in `xtask/fuzz`, with stable Rust.

use anyhow::{Context, Result, ensure};
use std::fs;
use std::process::Command;
use xtask::{cargo, root};

/// Each target, with the extensions of the sample files from which it starts.
const TARGETS: [(&str, &[&str]); 7] = [
    ("table", &["csv", "tsv", "dat"]),
    ("hepmc", &["hepmc2", "hepmc3"]),
    ("lhe", &["lhe"]),
    ("jetscape", &["jetscape"]),
    ("oscar", &["oscar"]),
    ("definitions", &["spec"]),
    ("parquet", &["parquet"]),
];

const COVERAGE_FLAGS: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares";

pub(crate) fn run(arguments: &[&str]) -> Result<()> {
    let (seconds, names) = arguments.split_first().unwrap_or((&"600", &[]));
    let seconds: u32 = seconds.parse().context("the first argument is the number of seconds")?;
    let known = TARGETS.map(|(name, _)| name);
    ensure!(names.iter().all(|name| known.contains(name)), "the targets are {}", known.join(", "));

    // The same versions as the workspace. Naming the target keeps the flags from build scripts.
    fs::copy(root().join("Cargo.lock"), root().join("xtask/fuzz/Cargo.lock"))?;
    let host = xtask::output_of(Command::new("rustc").args(["--print", "host-tuple"]))?;
    let build = "build --manifest-path xtask/fuzz/Cargo.toml --target-dir target/fuzz --target";
    xtask::run(cargo(build).arg(host.trim()).env("RUSTFLAGS", COVERAGE_FLAGS))
        .context("the fuzz targets cannot be built: they need a C++ compiler")?;

    let folder = root().join("target/fuzz");
    for (name, extensions) in TARGETS.iter().filter(|it| names.is_empty() || names.contains(&it.0))
    {
        let corpus = folder.join("corpus").join(name);
        fs::create_dir_all(&corpus)?;
        for source in ["fixtures/formats", "xtask/fuzz/seeds"] {
            for entry in root().join(source).read_dir()? {
                let entry = entry?;
                if extensions.iter().any(|&it| entry.path().extension() == Some(it.as_ref())) {
                    fs::copy(entry.path(), corpus.join(entry.file_name()))?;
                }
            }
        }
        let mut fuzzer = Command::new(folder.join(host.trim()).join("debug").join(name));
        fuzzer.current_dir(&folder).arg(corpus).arg(format!("-max_total_time={seconds}"));
        xtask::run(fuzzer.args(["-max_len=8192", "-timeout=60", "-print_final_stats=1"]))
            .with_context(|| format!("{name} has a finding, which is in {}", folder.display()))?;
    }
    Ok(())
}
