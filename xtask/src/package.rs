//! The Python package, laid out for importing without being installed.

use crate::{Venv, cargo, root, run, target_directory};
use anyhow::{Context, Result};
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A directory that holds `fastjet_rs`.
#[derive(Debug)]
pub struct PythonPackage(PathBuf);

impl PythonPackage {
    /// Where its sources are.
    pub fn source() -> PathBuf {
        root().join("crates/fastjet-py")
    }

    /// Builds it in the dev profile.
    pub fn for_tests() -> Result<Self> {
        // With examples, dependencies get the features that `cargo test` has built them with.
        run(&mut cargo("build --workspace --all-features --lib --examples"))?;
        Self::lay_out(&target_directory()?.join("debug"))
    }

    /// Builds it as a wheel has it.
    pub fn for_release() -> Result<Self> {
        run(&mut cargo("build --release --package fastjet-py --all-features"))?;
        Self::lay_out(&target_directory()?.join("release"))
    }

    fn lay_out(built: &Path) -> Result<Self> {
        let directory = built.join("python");
        if directory.exists() {
            fs::remove_dir_all(&directory)?;
        }
        copy_tree(&Self::source().join("python"), &directory)?;
        let library = built.join(format!("{DLL_PREFIX}fastjet_py{DLL_SUFFIX}"));
        fs::copy(&library, directory.join("fastjet_rs/_native.abi3.so"))
            .with_context(|| format!("cannot copy {}", library.display()))?;
        Ok(Self(directory))
    }

    /// Python, able to import it and all of [`Venv::for_development`].
    pub fn python(&self) -> Result<Command> {
        Ok(self.python_in(&Venv::for_development()?))
    }

    /// pytest, in the directory of its sources.
    pub fn pytest(&self) -> Result<Command> {
        Ok(self.pytest_in(&Venv::for_development()?))
    }

    /// The same in another environment.
    pub fn pytest_in(&self, environment: &Venv) -> Command {
        let mut pytest = self.python_in(environment);
        pytest.current_dir(Self::source()).args(["-m", "pytest", "--quiet"]);
        pytest
    }

    fn python_in(&self, environment: &Venv) -> Command {
        let mut python = environment.command("python");
        python.env("PYTHONPATH", &self.0);
        python
    }
}

fn copy_tree(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in from.read_dir()? {
        let entry = entry?;
        let copy = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_tree(&entry.path(), &copy)?;
        } else {
            fs::copy(entry.path(), copy)?;
        }
    }
    Ok(())
}
