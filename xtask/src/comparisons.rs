//! Whole programs that hold `libfastjet_rs` to FastJet. The tests run them on stored events, and
//! `verify` on fresh ones. Each reads a file of text events.

use crate::{Dist, output_of, root, run};
use anyhow::{Context, Result, ensure};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The flags for linking to FastJet with its tools and plugins.
pub const FASTJET_LIBRARIES: [&str; 5] =
    ["-lfastjettools", "-lfastjetplugins", "-lfastjet", "-lsiscone_spherical", "-lsiscone"];

/// Distances and densities depend on how rapidities are rounded, and areas on the order of a sum.
const TOLERANCE: f64 = 1e-10;

/// One Fortran program that calls every routine, linked to FastJet's wrapper and to ours.
#[derive(Debug)]
pub struct FortranComparison {
    theirs: PathBuf,
    ours: PathBuf,
}

impl FortranComparison {
    /// Builds both programs in `directory`.
    pub fn build(dist: &Dist, directory: &Path) -> Result<Self> {
        let [theirs, ours] = ["theirs", "ours"].map(|name| directory.join(name));
        let compiler = |program| compiler("gfortran", "all_routines.f90", program);
        run(compiler(&theirs).arg("-lfastjet-fortran").args(FASTJET_LIBRARIES))?;
        run(compiler(&ours).args(dist.link_flags()))?;
        Ok(Self { theirs, ours })
    }

    /// Fails at the first line that differs, or else returns the number of lines.
    pub fn run(&self, events: &Path) -> Result<usize> {
        let (theirs, ours) = (printed(&self.theirs, events)?, printed(&self.ours, events)?);
        // The other lines are FastJet's banners.
        let theirs: Vec<_> = theirs.lines().filter(|line| line.starts_with(['=', '~'])).collect();
        let mut heading = "";
        for (&theirs, ours) in theirs.iter().zip(ours.lines()) {
            ensure!(agree(theirs, ours), "after {heading}\nFastJet: {theirs}\nours:    {ours}");
            if ours.starts_with("= event") {
                heading = ours;
            }
        }
        ensure!(theirs.len() == ours.lines().count(), "one program printed more, after {heading}");
        Ok(theirs.len())
    }
}

fn agree(theirs: &str, ours: &str) -> bool {
    let close = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(a), Ok(b)) => (a - b).abs() <= TOLERANCE * a.abs(),
        _ => a == b,
    };
    let mut words = theirs.split_whitespace().zip(ours.split_whitespace());
    theirs == ours || (theirs.starts_with('~') && theirs.len() == ours.len() && words.all(close))
}

/// A C++ program that runs analyses with FastJet's own algorithms and with the adapter.
#[derive(Debug)]
pub struct AdapterComparison(PathBuf);

impl AdapterComparison {
    /// Builds it in `directory`, against the system's FastJet unless `flags` name another.
    pub fn build(dist: &Dist, flags: &[String], directory: &Path) -> Result<Self> {
        let program = directory.join("adapter");
        let mut compiler = compiler("c++", "adapter.cc", &program);
        compiler.arg("-std=c++17").arg(dist.include_flag()).args(flags);
        run(compiler.args(FASTJET_LIBRARIES).args(dist.link_flags()))?;
        Ok(Self(program))
    }

    /// Fails at the first difference, or else returns the number of events.
    pub fn run(&self, events: &Path) -> Result<usize> {
        let output = printed(&self.0, events)?;
        Ok(output.lines().next_back().context("the program printed nothing")?.parse()?)
    }
}

fn compiler(name: &str, source: &str, program: &Path) -> Command {
    let mut command = Command::new(name);
    command.arg(root().join("crates/fastjet-capi/tests/capi/programs").join(source));
    command.arg("-o").arg(program);
    command
}

fn printed(program: &Path, events: &Path) -> Result<String> {
    // Cargo's path has a library of the same name, perhaps from another profile.
    output_of(Command::new(program).env_remove("LD_LIBRARY_PATH").stdin(File::open(events)?))
}
