//! Whole jobs, from raw numbers through an `Analysis` to finished jets. `cpp/jobs.cc` has their twins.

use crate::bench::{print_table, source};
use crate::compiler::Build;
use crate::events::EventSet::{self, Pileup, Pp};
use crate::events::particles_of;
use crate::options::Options;
use crate::topic::{Case, Job, Topic};
use crate::{plot, resources};
use anyhow::{Result, bail};
use fastjet::io::JetRecord;
use fastjet::{
    Analysis, AnalysisSteps, JetCut, Subtraction, Workspace, parse_area, parse_definition,
    parse_groomer, parse_observable, parse_pileup, parse_rho,
};

/// That of areas, from which most of these numbers follow.
const TOLERANCE: f64 = 1e-6;

/// Each job's title, its text, and the events that it is timed on.
const JOBS: [(&str, &str, EventSet, usize); 10] = [
    ("active areas", "measure antikt,R=0.4 active", Pp, 60),
    ("areas, grid ρ, subtraction", "correct antikt,R=0.4 active grid", Pileup(20), 24),
    ("areas, grid ρ, subtraction", "correct antikt,R=0.4 active grid", Pileup(200), 4),
    ("areas, kt ρ, subtraction", "correct antikt,R=0.4 active kt", Pileup(20), 16),
    ("areas, kt ρ, subtraction", "correct antikt,R=0.4 active kt", Pileup(200), 4),
    ("kt, Voronoi areas, own ρ", "correct kt,R=0.4 voronoi,rfact=0.9 same", Pileup(20), 40),
    ("soft drop, τ21", "tag antikt,R=0.8", Pp, 400),
    ("SoftKiller", "clean antikt,R=0.4 softkiller", Pileup(200), 16),
    (
        "constituent subtraction",
        "clean antikt,R=0.4 constituent,max_distance=0.25,alpha=1",
        Pileup(200),
        4,
    ),
    ("SISCone", "find siscone,R=0.4", Pp, 40),
];

pub(super) struct Jobs;

impl Topic for Jobs {
    fn name(&self) -> &'static str {
        "jobs"
    }

    fn sources(&self) -> &'static [&'static str] {
        &["jobs.cc", "areas.cc", "siscone.cc"]
    }

    fn job(&self, name: &str, arguments: &[&str]) -> Result<Job> {
        let [definition, arguments @ ..] = arguments else { bail!("'{name}' needs a definition") };
        let analysis = Analysis::new(parse_definition(definition)?, steps(name, arguments)?)?;
        let last_value = match name {
            "measure" | "correct" => Some("areas"),
            "tag" => Some("tau21"),
            _ => None,
        };
        let (mut workspace, mut next_number) = (Workspace::new(), 0);
        Ok(Box::new(move |event, answer| {
            let event = analysis.run(&particles_of(event), next_number, &mut workspace)?;
            next_number += 1;
            let close = |&value: &f64| (value, TOLERANCE * value.abs());
            if !event.values.is_empty() {
                answer.within("rho and sigma", event.values.iter().map(close));
            }
            let components = |JetRecord { momentum, .. }: &JetRecord| {
                momentum.four_mom().map(|component| (component, TOLERANCE * momentum.e()))
            };
            answer.within("jets", event.jets.iter().flat_map(components));
            if let Some(name) = last_value {
                answer
                    .within(name, event.jets.iter().filter_map(|jet| jet.values.last()).map(close));
            }
            Ok(())
        }))
    }

    fn verified(&self) -> Vec<Case> {
        JOBS.iter().map(|job| self.comparable(&case(job))).collect()
    }

    fn stored(&self) -> Vec<Case> {
        Vec::new()
    }

    /// Only FastJet's own ghosts give its areas.
    fn comparable(&self, timed: &Case) -> Case {
        Case { job: timed.job.replace("active", "active,rng=fastjet"), ..timed.clone() }
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        let jobs =
            Vec::from_iter(JOBS.iter().filter(|job| options.selects(&case(job).to_string())));
        let cases = Vec::from_iter(jobs.iter().copied().map(case));
        if !cases.is_empty() {
            let timings = print_table(self, &cases, options, &mut source(options)?)?;
            let titles = jobs.iter().map(|(title, _, set, _)| format!("{set}: {title}"));
            plot::write("jobs", &plot::ratios(titles.zip(&timings)))?;
        }
        let mut large = Vec::from_iter(JOBS.iter().map(case));
        large.retain(|case| case.set == Pileup(200) && options.selects(&format!("memory {case}")));
        large.iter().try_for_each(|case| resources::compare_peak_memory(options, self, case))?;
        Ok(cases.len() + large.len())
    }
}

fn case(&(_, job, set, count): &(&str, &str, EventSet, usize)) -> Case {
    let case = Case::new(job, set, count);
    let needs_contrib = job.starts_with("tag") || job.starts_with("clean");
    if needs_contrib { case.only(Build::Pypi) } else { case }
}

/// What a job does besides clustering, given the words after its definition.
fn steps(name: &str, words: &[&str]) -> Result<AnalysisSteps> {
    let mut steps = AnalysisSteps::default();
    steps.cut = JetCut::Inclusive(20.0);
    match (name, words) {
        ("find", []) => {}
        ("measure", [area]) => steps.area = Some(parse_area(area)?),
        ("correct", [area, rho]) => {
            (steps.area, steps.rho) = (Some(parse_area(area)?), Some(parse_rho(rho)?));
            steps.subtraction = Some(Subtraction::Rho);
        }
        ("clean", [remover]) => steps.pileup = Some(parse_pileup(remover)?),
        ("tag", []) => {
            steps.cut = JetCut::Inclusive(50.0);
            steps.groomers.push(parse_groomer("softdrop")?);
            steps.observables.push(parse_observable("tau21")?);
        }
        _ => bail!("no job '{name}' takes {words:?}"),
    }
    Ok(steps)
}
