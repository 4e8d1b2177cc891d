use crate::{cached, fingerprint, output_of, root, run};
use anyhow::{Context, Result};
use std::fs::File;
use std::path::PathBuf;
use std::process::Command;

const FOR_TESTS: [&str; 8] = [
    // Most of these modules are never imported.
    "--no-compile",
    "awkward==2.15.1",
    "fastjet==3.5.2.0",
    "pyarrow==26.0.1",
    "pytest==9.2.0",
    "tqdm==4.70.2",
    "uproot==5.7.9",
    "vector==1.9.0",
];

/// A Python virtual environment.
#[derive(Debug)]
pub struct Venv(PathBuf);

impl Venv {
    /// Whether this machine can make one.
    pub fn is_available() -> bool {
        let probe = Command::new("python3").args(["-c", "import ensurepip, venv"]).output();
        probe.is_ok_and(|probe| probe.status.success())
    }

    /// An empty environment at `path`, which is not in the cache.
    pub fn create(path: PathBuf) -> Result<Self> {
        run(Command::new("python3").args(["-m", "venv", "--clear"]).arg(&path))
            .context("Python 3 is needed: install the package python3-venv")?;
        Ok(Self(path))
    }

    /// The linters, and all that the Python package and its tests import, with the newest Dask.
    pub fn for_development() -> Result<Self> {
        let own = [
            "distributed==2026.11.0",
            "h5py==3.16.0",
            "matplotlib==3.11.2",
            "mypy==2.5.0",
            "pandas==3.1.2",
            "ruff==0.17.8",
        ];
        Self::with(&[&FOR_TESTS[..], &own].concat())
    }

    /// What the tests of lazy arrays import. dask-awkward pins an older Dask.
    pub fn for_lazy_arrays() -> Result<Self> {
        let own = ["dask-awkward==2026.2.1", "dask-histogram==2026.2.0", "distributed==2025.3.1"];
        Self::with(&[&FOR_TESTS[..], &own].concat())
    }

    /// The environment that these arguments of `pip install` give, from wheels alone. It is cached.
    pub fn with(requirements: &[&str]) -> Result<Self> {
        // An environment cannot be moved into place, so a file beside it says that it is complete.
        let marker = cached(&format!("python/{}.ready", fingerprint(requirements)), |marker| {
            let venv = Self::create(marker.with_extension("").with_extension(""))?;
            let install = "-m pip install --quiet --disable-pip-version-check --only-binary :all:";
            run(venv.command("python").args(install.split(' ')).args(requirements))?;
            File::create(marker)?;
            Ok(())
        })?;
        Ok(Self(marker.with_extension("")))
    }

    /// One of its programs.
    pub fn command(&self, program: &str) -> Command {
        Command::new(self.0.join("bin").join(program))
    }

    /// Where its packages are.
    pub fn site_packages(&self) -> Result<PathBuf> {
        let script = "import sysconfig; print(sysconfig.get_path('platlib'))";
        Ok(output_of(self.command("python").args(["-c", script]))?.trim_end().into())
    }
}

/// A script in `xtask/samples`, with the libraries whose files it writes, and any `more`.
pub fn sample_script(name: &str, more: &[&str]) -> Result<Command> {
    let libraries = [
        "awkward==2.15.1",
        "pandas==3.1.2",
        "pyarrow==26.0.1",
        "pyhepmc==2.16.1",
        "pythia8mc==8.317.2",
    ];
    let mut python = Venv::with(&[&libraries, more].concat())?.command("python");
    python.arg(root().join("xtask/samples").join(name));
    Ok(python)
}
