//! The Python package as its users meet it: installed, and beside PyPI's `fastjet`.

use crate::bench::{best_times, seconds, source};
use crate::events::EventSet::{self, Ee, Pileup, Pp, PpHard};
use crate::events::{self, Event, EventSource};
use crate::options::Options;
use crate::topic::{Case, Topic};
use anyhow::{Context, Result, ensure};
use std::ffi::OsStr;
use std::fs;
use std::hint::black_box;
use std::path::Path;
use tempfile::TempDir;
use xtask::{PythonPackage, Venv, root, run, target_directory};

/// As in `time_python.py`.
const PTMIN: f64 = 5.0;

pub(super) struct Python;

impl Topic for Python {
    fn name(&self) -> &'static str {
        "python"
    }

    fn verified(&self) -> Vec<Case> {
        Vec::new()
    }

    fn stored(&self) -> Vec<Case> {
        Vec::new()
    }

    fn verify_more(&self, options: &Options) -> Result<usize> {
        let checks: [(_, &dyn Fn() -> _); 3] = [
            ("drop-in", &|| compare_on_fresh_events(options)),
            ("wheel", &check_wheel),
            ("git", &check_git_url),
        ];
        let mut made = 0;
        for (label, check) in checks.into_iter().filter(|(label, _)| options.selects(label)) {
            println!("python {label}: {}", check()?);
            made += 1;
        }
        Ok(made)
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        let mut cases = timed_cases();
        cases.retain(|case| options.selects(&case.to_string()));
        if cases.is_empty() {
            return Ok(0);
        }
        let mut python = PythonPackage::for_release()?.python()?;
        python.arg(root().join("xtask/oracle/time_python.py")).arg(options.passes.to_string());
        let (directory, mut source) = (TempDir::new()?, source(options)?);
        for (number, case) in cases.iter().enumerate() {
            let file = directory.path().join(number.to_string());
            let events = source.take(case.set, 0, options.timed_events(case))?;
            fs::write(&file, events::encode(&events))?;
            let in_rust = seconds_in_rust(&case.to_string(), &events, options)?;
            python.arg(case.to_string()).arg(file).arg(in_rust.to_string());
        }
        run(&mut python)?;
        Ok(cases.len())
    }
}

/// The best time of the library itself for an `arrays` case, and NaN for any other.
fn seconds_in_rust(case: &str, events: &[Event], options: &Options) -> Result<f64> {
    let Some((_, text)) = case.split_once(" arrays ") else { return Ok(f64::NAN) };
    let definition = fastjet::parse_definition(text)?;
    let job = || {
        for event in events {
            let sequence = definition.cluster(&events::particles_of(event))?;
            for jet in sequence.inclusive_jets(PTMIN) {
                black_box((jet.four_mom(), jet.constituent_indices()));
            }
        }
        Ok(())
    };
    Ok(best_times(1, options, |_| seconds(job))?[0])
}

/// `time_python.py` says what each job is.
fn timed_cases() -> Vec<Case> {
    let cases = [
        ("arrays antikt,R=0.4", Pp, 1200),
        ("arrays kt,R=0.4", Pp, 600),
        ("arrays ca,R=0.8", Pp, 600),
        ("arrays antikt,R=0.4", PpHard, 1200),
        ("arrays antikt,R=0.4", Pileup(50), 40),
        ("arrays eekt", Ee, 1200),
        ("finder antikt,R=0.4", Pp, 1200),
        ("softdrop kt,R=0.8", Pp, 300),
        ("classic antikt,R=0.4", Pp, 200),
        ("threads antikt,R=0.4", Pp, 1200),
        ("dask antikt,R=0.4", Pp, 1200),
    ];
    cases.map(|(job, set, count)| Case::new(job, set, count)).into()
}

/// Runs the differential tests on other events than the stored ones.
fn compare_on_fresh_events(options: &Options) -> Result<String> {
    const COUNTS: [(EventSet, usize); 4] = [(Ee, 300), (PpHard, 300), (Pp, 100), (Pileup(20), 5)];
    let (seed, directory) = (crate::verify::seed(options), TempDir::new()?);
    let mut source = EventSource::new(seed, options.events.unwrap_or(EventSource::FULL_SIZE))?;
    let mut total = 0;
    for (set, count) in COUNTS {
        let mut events = source.take(set, 0, count)?;
        // The tests ask for up to twelve particles of each event.
        events.retain(|event| event.len() >= 12);
        fs::write(directory.path().join(format!("{set}.txt")), events::to_text(&events))?;
        total += events.len();
    }
    let mut pytest = PythonPackage::for_release()?.pytest()?;
    run(pytest.args(["-k", "drop_in"]).env("FASTJET_TEST_EVENTS", directory.path()))?;
    Ok(format!("agrees with PyPI's fastjet on {total} events of seed {seed}"))
}

fn check_wheel() -> Result<String> {
    let directory = TempDir::new()?;
    let mut maturin = Venv::with(&["maturin==1.16.0"])?.command("maturin");
    // The check fails if the module needs a library that not every Linux has.
    maturin.args(["build", "--release", "--auditwheel", "check", "--out"]).arg(directory.path());
    run(maturin.current_dir(PythonPackage::source()))?;
    let wheel = directory.path().read_dir()?.next().context("there is no wheel")??;
    let name = wheel.file_name().to_string_lossy().into_owned();
    ensure!(name.contains("-abi3-"), "{name} is not for the stable ABI");
    install_and_run_readme(wheel.path().as_os_str(), &target_directory()?)?;
    Ok(format!("{name} runs the README's example and its first command"))
}

/// This installs the last commit, whatever is in the working tree.
fn check_git_url() -> Result<String> {
    let url = format!("git+file://{}#subdirectory=crates/fastjet-py", root().display());
    install_and_run_readme(url.as_ref(), &target_directory()?.join("pip"))?;
    Ok("pip installs the last commit, which runs the README's example".into())
}

fn install_and_run_readme(requirement: &OsStr, cargo_target: &Path) -> Result<()> {
    let directory = TempDir::new()?;
    let venv = Venv::create(directory.path().join("venv"))?;
    let mut pip = venv.command("pip");
    pip.args(["install", "--quiet", "--disable-pip-version-check"]).arg(requirement);
    run(pip.env("CARGO_TARGET_DIR", cargo_target))?;

    let package = venv.site_packages()?.join("fastjet_rs");
    for file in ["py.typed", "_native.pyi", "dask/__main__.py"] {
        ensure!(package.join(file).exists(), "the installed package lacks {file}");
    }
    let readme = fs::read_to_string(root().join("README.md"))?;
    let example = readme.split("```python\n").nth(1).and_then(|rest| rest.split("```").next());
    let example = example.context("the README has no example in Python")?;
    // Each line that prints ends in a comment with what it prints.
    let expected = example.lines().filter_map(|line| Some(line.split_once(")  # ")?.1));
    let mut python = venv.command("python");
    let printed =
        xtask::output_of(python.current_dir(directory.path()).args(["-I", "-c", example]))?;
    ensure!(!printed.is_empty() && printed.lines().eq(expected), "the example printed {printed}");

    let command = readme.split_once("fastjet-cli -- ").and_then(|(_, rest)| rest.lines().next());
    let arguments = command.context("the README has no command")?.split_whitespace();
    let jets = xtask::output_of(venv.command("fastjet").current_dir(root()).args(arguments))?;
    ensure!(jets.contains("event 0"), "the program printed {jets}");
    Ok(())
}
