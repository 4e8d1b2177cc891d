//! `fastjet-rs-run`: one program of FastJet's, with and without it.

use super::capi::{adapter_program, print_heading, print_row};
use crate::bench::source;
use crate::compiler::Build;
use crate::driver::Driver;
use crate::events::EventSet::{Ee, Pileup, Pp, PpHard};
use crate::events::{self, EventSource};
use crate::options::Options;
use crate::topic::{Case, Topic};
use crate::verify::seed;
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::process::{Command, Stdio};
use tempfile::TempDir;
use xtask::Dist;

/// The program of the launcher's tests, from `cpp/`.
const HISTORIES: &str = "../../../crates/fastjet-run/tests/run/programs/histories.cc";

pub(super) struct Launcher;

impl Topic for Launcher {
    fn name(&self) -> &'static str {
        "launcher"
    }

    fn verified(&self) -> Vec<Case> {
        Vec::new()
    }

    fn stored(&self) -> Vec<Case> {
        Vec::new()
    }

    fn verify_more(&self, options: &Options) -> Result<usize> {
        let mut cases = vec![
            Case::new("native", Ee, 100),
            Case::new("native", PpHard, 100),
            Case::new("native", Pp, 100),
            Case::new("tools", Pp, 50),
            Case::new("inclusive", Pp, 1200),
            Case::new("inclusive", Pileup(20), 50),
            Case::new("inclusive", Pileup(200), 5),
        ];
        cases.retain(|case| options.selects(&case.to_string()));
        if cases.is_empty() {
            return Ok(0);
        }
        let (dist, directory) = (Dist::build(None)?, TempDir::new()?);
        let (file, program) = (directory.path().join("events"), directory.path().join("program"));
        let size = options.events.unwrap_or(EventSource::FULL_SIZE);
        let (mut source, mut total) = (EventSource::new(seed(options), size)?, 0);
        for build in Build::ALL {
            let (compile, link) = build.flags()?;
            let mut compiler = Command::new("c++");
            compiler.current_dir(xtask::root().join("xtask/oracle/cpp")).args(compile);
            xtask::run(compiler.arg(HISTORIES).args(link).args(["-pthread", "-o"]).arg(&program))?;
            for case in &cases {
                fs::write(&file, events::to_text(&source.take(case.set, total, case.count)?))?;
                let mut job = Command::new(&program);
                job.args([&case.job, &case.count.to_string()]);
                let report = Report::of(&dist, "--verify", &job, File::open(&file)?.into())?;
                println!("launcher {case:<20} {build:?}: {report}, and all agree to the bit");
                total += report.taken;
            }
        }
        Ok(total)
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        let definitions = ["antikt,R=0.4", "kt,R=0.4", "ca,R=0.8 --take-ties"];
        let mut cases = vec![Case::new("eekt", Ee, 1000), Case::new("antikt,R=0.4", PpHard, 1000)];
        for (set, count) in [(Pp, 400), (Pileup(200), 4)] {
            cases.extend(definitions.map(|definition| Case::new(definition, set, count)));
        }
        cases.retain(|case| options.selects(&case.to_string()));
        if cases.is_empty() {
            return Ok(0);
        }
        let (dist, mut source) = (Dist::build(None)?, source(options)?);
        print_heading(self, options);
        for case in &cases {
            let events = source.take(case.set, 0, options.timed_events(case))?;
            let mut words = case.job.split(' ');
            let job = format!("native {}", words.next().unwrap_or_default());
            for build in Build::ALL {
                let program = adapter_program(&dist, build)?;
                let launched = Driver::start(dist.launcher().args(words.clone()).arg(&program))?;
                let mut drivers = [Driver::run(&program)?, launched];
                print_row(
                    &case.to_string(),
                    &mut drivers,
                    [(0, &job), (1, &job)],
                    &events,
                    options,
                )?;
            }
        }
        Ok(cases.len())
    }
}

/// What `--report` says of a job.
pub(super) struct Report {
    pub(super) taken: usize,
    total: usize,
    /// The lines that follow the counts.
    pub(super) rows: String,
}

impl Report {
    /// Runs a job under the launcher, with one more option. It must succeed, and be served.
    pub(super) fn of(dist: &Dist, option: &str, job: &Command, input: Stdio) -> Result<Self> {
        let mut launcher = dist.launcher();
        launcher.args(["--report", option]).arg(job.get_program()).args(job.get_args());
        let output = launcher.stdin(input).stdout(Stdio::null()).output()?;
        let messages = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{launcher:?} failed:\n{messages}");

        let report = messages.split_once("fastjet-rs-run: took ").context("there is no report")?.1;
        let (counts, rows) = report.split_once('\n').unwrap_or_default();
        let number = |place| counts.split(' ').nth(place).unwrap_or_default().parse();
        let (taken, total) = (number(0)?, number(2)?);
        ensure!(taken > 0, "no clustering was taken:\n{messages}");
        Ok(Self { taken, total, rows: rows.into() })
    }
}

impl std::fmt::Display for Report {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} of {} clusterings were taken", self.taken, self.total)
    }
}
