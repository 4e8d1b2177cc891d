//! JADE, Cambridge and Valencia.

use crate::clustering;
use crate::compiler::Build;
use crate::events::EventSet::{self, Ee, Pp};
use crate::topic::{Case, Job, Topic};
use anyhow::Result;
use fastjet::{PseudoJet, Step, parse_definition};

const JOBS: [&str; 18] = [
    "ties jade",
    "ties jade,strategy=NNH",
    "ties eecambridge,ycut=0.005",
    "exclusive jade",
    "exclusive jade,strategy=NNH",
    "exclusive jade,scheme=E0",
    "exclusive jade,scheme=p,strategy=NNH",
    "exclusive eecambridge,ycut=0",
    "exclusive eecambridge,ycut=0.0001",
    "exclusive eecambridge,ycut=0.005",
    "exclusive eecambridge,ycut=0.08,scheme=WTA_modp",
    "exclusive eecambridge,ycut=2",
    "exclusive valencia,R=0.4",
    "exclusive valencia,R=1.2",
    "exclusive valencia,R=1,beta=1.4,gamma=0.8",
    "exclusive valencia,R=2,gamma=0,scheme=E0",
    "history valencia,R=0.7,beta=0",
    "history valencia,R=0.7,beta=-1,gamma=0.5",
];

pub(super) struct EePlugins;

impl Topic for EePlugins {
    fn name(&self) -> &'static str {
        "ee"
    }

    fn sources(&self) -> &'static [&'static str] {
        &["ee.cc"]
    }

    fn job(&self, name: &str, arguments: &[&str]) -> Result<Job> {
        match (name, arguments) {
            ("ties", [definition]) => ties(definition),
            _ => clustering::job(name, arguments),
        }
    }

    fn verified(&self) -> Vec<Case> {
        [cases(&JOBS, Ee, 1000), cases(&JOBS, Pp, 20)].concat()
    }

    fn stored(&self) -> Vec<Case> {
        cases(&JOBS, Ee, 4)
    }

    fn timed(&self) -> Vec<Case> {
        let jobs = ["jets jade", "jets eecambridge,ycut=0.005", "jets valencia,R=1.2"];
        [cases(&jobs, Ee, 1200), cases(&jobs[..1], Pp, 40)].concat()
    }
}

/// The job `ties DEFINITION`: every step, to the bit, with momenta rounded to whole GeV. That makes
/// many of them equal, parallel or zero.
fn ties(definition: &str) -> Result<Job> {
    let definition = parse_definition(definition)?;
    let numbers = |step: &Step| {
        [step.first() as f64, step.second().map_or(-1.0, |second| second as f64), step.distance()]
    };
    Ok(Box::new(move |event, answer| {
        let particles = Vec::from_iter(event.iter().map(|p| PseudoJet::from(p.map(f64::round))));
        answer.exact("steps", definition.cluster(&particles)?.steps().iter().flat_map(numbers));
        Ok(())
    }))
}

fn cases(jobs: &[&str], set: EventSet, count: usize) -> Vec<Case> {
    let case = |&job: &&str| {
        let case = Case::new(job, set, count);
        if job.contains("valencia") { case.only(Build::Pypi) } else { case }
    };
    jobs.iter().map(case).collect()
}
