//! Rivet and Delphes as conda-forge builds them, with and without `fastjet-rs-run`.

use super::files::hepmc_file;
use super::launcher::Report;
use crate::bench::best_times;
use crate::options::Options;
use crate::topic::{Case, Topic};
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tempfile::TempDir;
use xtask::{Dist, Venv, cached, fingerprint, output_of, root, run};

const RIVET: &str = "rivet=4.1.4";
const DELPHES: &str = "delphes=3.5.1";

/// Inclusive jets, splitting scales, tagging and substructure.
const ANALYSES: [&str; 12] = [
    "MC_JETS",
    "MC_KTSPLITTINGS",
    "MC_JETTAGS",
    "MC_HFJETS",
    "ATLAS_2012_I1094564",
    "ATLAS_2018_I1634970",
    "ATLAS_2019_I1772062",
    "ATLAS_2020_I1790256",
    "CMS_2013_I1224539:JMODE=DIJET",
    "CMS_2016_I1459051",
    "CMS_2018_I1682495",
    "CMS_2021_I1920187",
];

const MINIMUM_BIAS: &str = "Main:numberOfEvents = 300\nBeams:eCM = 13600\nSoftQCD:inelastic = on\n";

/// Each job, with the number of its events.
const JOBS: [(Framework, usize); 3] = [
    (Framework::Rivet, 400),
    (Framework::Delphes("CMS"), 400),
    (Framework::Delphes("CMS_PileUp"), 50),
];

pub(super) struct Frameworks;

impl Topic for Frameworks {
    fn name(&self) -> &'static str {
        "frameworks"
    }

    fn verified(&self) -> Vec<Case> {
        Vec::new()
    }

    fn stored(&self) -> Vec<Case> {
        Vec::new()
    }

    fn verify_more(&self, options: &Options) -> Result<usize> {
        for_each_job(self, options, |dist, job| {
            let mut results = Vec::new();
            for launcher in [None, Some(dist)] {
                job.run(launcher)?;
                results.push(job.results()?);
            }
            let mut lines = results[0].lines().zip(results[1].lines());
            if let Some((theirs, ours)) = lines.find(|(theirs, ours)| theirs != ours) {
                anyhow::bail!("the results differ\nwithout: {theirs}\nwith:    {ours}");
            }
            let count = results[0].lines().count();
            ensure!(count > 100 && results[0] == results[1], "the results are incomplete");

            // Histograms are rounded, and would not show everything.
            let report = Report::of(dist, "--verify", &job.command()?, Stdio::null())?;
            println!("{}: all {count} lines of results agree, and {report}", job.label);
            print!("{}", report.rows);
            Ok(report.taken)
        })
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        for_each_job(self, options, |dist, job| {
            let launchers = [None, Some(dist)];
            let times =
                best_times(2, options, |turn| processor_seconds(|| job.run(launchers[turn])))?;
            let (without, with, passes) = (times[0], times[1], options.passes);
            println!(
                "{}, best of {passes}: {without:.2} s without, {with:.2} s with: {:.1}% less",
                job.label,
                100.0 * (1.0 - with / without)
            );
            Ok(1)
        })
    }
}

fn for_each_job(
    topic: &dyn Topic,
    options: &Options,
    work: impl Fn(&Dist, &Job) -> Result<usize>,
) -> Result<usize> {
    // It takes gigabytes to install them, which nobody should get by surprise.
    if !options.topics_or(&[]).iter().any(|named| named.name() == topic.name()) {
        println!("Skipping the topic {}, which runs only if it is named", topic.name());
        return Ok(0);
    }
    let mut total = 0;
    for (framework, count) in JOBS {
        if options.selects(&framework.name()) {
            let job = Job::prepare(framework, count, options)?;
            total += work(&Dist::build(None)?, &job).with_context(|| job.label.clone())?;
        }
    }
    Ok(total)
}

#[derive(Clone, Copy)]
enum Framework {
    Rivet,
    /// With the name of a detector card.
    Delphes(&'static str),
}

impl Framework {
    fn name(self) -> String {
        match self {
            Self::Rivet => "rivet".into(),
            Self::Delphes(card) => format!("delphes {card}"),
        }
    }
}

/// One framework, set up to run on a file of events.
struct Job {
    framework: Framework,
    label: String,
    environment: Environment,
    events: PathBuf,
    count: usize,
    directory: TempDir,
}

impl Job {
    fn prepare(framework: Framework, count: usize, options: &Options) -> Result<Self> {
        let package = if matches!(framework, Framework::Rivet) { RIVET } else { DELPHES };
        let (environment, directory) = (Environment::with(package)?, TempDir::new()?);
        let (events, in_file) = hepmc_file(options, JOBS[0].1)?;
        let count = count.min(in_file);
        if let Framework::Delphes(card) = framework {
            let mut text = fs::read_to_string(environment.card(&format!("delphes_card_{card}")))?;
            if text.contains("MinBias.pileup") {
                let pileup = format!("{{{}}}", environment.pileup_file()?.display());
                text = text.replace("MinBias.pileup", &pileup);
            }
            // Without a seed it takes the time of day.
            let settings = format!("set RandomSeed 1\nset MaxEvents {count}\n");
            fs::write(directory.path().join("card.tcl"), settings + &text)?;
        }
        let label = format!("{}, {count} events", framework.name());
        Ok(Self { framework, label, environment, events, count, directory })
    }

    fn output(&self) -> PathBuf {
        let is_rivet = matches!(self.framework, Framework::Rivet);
        self.directory.path().join(if is_rivet { "histograms.yoda" } else { "events.root" })
    }

    /// The command for one more run.
    fn command(&self) -> Result<Command> {
        // Delphes refuses to overwrite it.
        if self.output().exists() {
            fs::remove_file(self.output())?;
        }
        let mut command;
        if let Framework::Rivet = self.framework {
            command = self.environment.command("rivet");
            command.args(["--quiet", "--ignore-beams", "--analysis", &ANALYSES.join(",")]);
            command.args(["--nevts", &self.count.to_string(), "--histo-file"]);
        } else {
            command = self.environment.command("DelphesHepMC3");
            command.arg(self.directory.path().join("card.tcl"));
        }
        command.arg(self.output()).arg(&self.events);
        Ok(command)
    }

    fn run(&self, launcher: Option<&Dist>) -> Result<()> {
        let job = self.command()?;
        let Some(mut launcher) = launcher.map(Dist::launcher) else { return run_quietly(job) };
        launcher.arg(job.get_program()).args(job.get_args());
        run_quietly(launcher)
    }

    /// What the last run has written, as text.
    fn results(&self) -> Result<String> {
        if let Framework::Rivet = self.framework {
            return Ok(fs::read_to_string(self.output())?);
        }
        let mut python = Venv::for_development()?.command("python");
        output_of(python.arg(root().join("xtask/oracle/digest_delphes.py")).arg(self.output()))
    }
}

/// The processor time of the programs that `work` runs, which a busy machine hardly changes.
fn processor_seconds(work: impl FnOnce() -> Result<()>) -> Result<f64> {
    // The user and the system time of finished children, in hundredths of a second.
    let so_far = || -> Result<f64> {
        let status = fs::read_to_string("/proc/self/stat")?;
        let fields = status.rsplit(") ").next().unwrap_or_default().split(' ');
        fields.skip(13).take(2).map(|ticks| Ok(ticks.parse::<f64>()? / 100.0)).sum()
    };
    let before = so_far()?;
    work()?;
    Ok(so_far()? - before)
}

/// Shows a command's messages only if it fails.
fn run_quietly(mut command: Command) -> Result<()> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    let messages = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{messages}");
    Ok(())
}

/// A conda environment in the cache.
struct Environment(PathBuf);

impl Environment {
    fn with(package: &str) -> Result<Self> {
        // An environment cannot be moved into place, so a file beside it says that it is complete.
        let marker = cached(&format!("conda/{}.ready", fingerprint(package)), |marker| {
            let mut micromamba = Command::new("micromamba");
            micromamba.args("create --yes --quiet --override-channels -c conda-forge".split(' '));
            let prefix = marker.with_extension("").with_extension("");
            run(micromamba.arg("--prefix").arg(prefix).arg(package))
                .context("micromamba is needed, to install Rivet and Delphes")?;
            Ok(File::create(marker).map(drop)?)
        })?;
        Ok(Self(marker.with_extension("")))
    }

    fn command(&self, program: &str) -> Command {
        let mut micromamba = Command::new("micromamba");
        micromamba.args(["run", "--prefix"]).arg(&self.0).arg(program);
        micromamba
    }

    fn card(&self, name: &str) -> PathBuf {
        self.0.join(format!("cards/{name}.tcl"))
    }

    /// Minimum-bias events, from the Pythia that comes with Delphes.
    fn pileup_file(&self) -> Result<PathBuf> {
        cached(&format!("events/pileup-{}", fingerprint((DELPHES, MINIMUM_BIAS))), |path: &Path| {
            let directory = TempDir::new()?;
            let [settings, events] =
                ["settings", "events.root"].map(|name| directory.path().join(name));
            fs::write(&settings, MINIMUM_BIAS)?;
            let [mut generate, mut convert] =
                ["DelphesPythia8", "root2pileup"].map(|program| self.command(program));
            generate.arg(self.card("converter_card")).arg(settings).arg(&events);
            convert.arg(path).arg(events);
            run_quietly(generate).and_then(|()| run_quietly(convert))
        })
    }
}
