//! Areas, backgrounds, subtraction and selectors. `cpp/areas.cc` has the twins of the jobs.

mod jobs;
mod statistics;
mod subtraction;

use crate::events::EventSet::{self, Pileup, Pp, PpHard};
use crate::options::Options;
use crate::topic::{Case, Job, Topic};
use anyhow::Result;

const ALGORITHMS: [&str; 4] = ["antikt", "kt", "ca", "genkt,p=0.5"];
const FASTJET_GHOSTS: &str = "rng=fastjet";
/// Few enough for a clustering with each one.
const COARSE_GHOSTS: &str = "rng=fastjet,maxrap=4,ghost_area=0.15";
const GHOST_OPTIONS: [&str; 6] = [
    "repeat=3,ghost_area=0.04",
    "minrap=-3.5,maxrap=4.7,seed=7",
    "grid_scatter=0.3,pt_scatter=0.6,maxrap=4",
    "grid_scatter=2.5,ghost_area=0.03",
    "mean_pt=1e-60,maxrap=4",
    "placement=fastjet2,maxrap=4",
];
const RHOS: [&str; 5] =
    ["grid", "same,rapmax=3", "kt", "kt,R=0.6,ghosts=jets-first", "kt,ghosts=rho-first"];
/// FastJet can leave out the hardest jets only among explicit ghosts.
const RHO_OPTIONS: [&str; 4] = [
    "kt,rapmax=1.5,exclude=2",
    "same,exclude=3",
    "kt,shape=1.16:0.01:-0.027:0:0.00048",
    "grid,shape=1:0:-0.02",
];

pub(super) struct Areas;

impl Topic for Areas {
    fn name(&self) -> &'static str {
        "areas"
    }

    fn sources(&self) -> &'static [&'static str] {
        &["areas.cc", "cones.cc"]
    }

    fn job(&self, name: &str, arguments: &[&str]) -> Result<Job> {
        match name {
            "subtract" => subtraction::job(arguments),
            _ => jobs::job(name, arguments),
        }
    }

    fn verified(&self) -> Vec<Case> {
        let mut cases = small_cases(FASTJET_GHOSTS, Pp, 8);
        cases.extend(estimates(FASTJET_GHOSTS, Pileup(20), 3));
        for algorithm in ["antikt,R=0.4", "kt,R=0.4", "ca,R=0.8"] {
            for area in areas(algorithm, FASTJET_GHOSTS) {
                let job = format!("all-areas {algorithm} {area}");
                let sets = [(Pp, 30), (Pileup(20), 4), (Pileup(200), 1)];
                cases.extend(sets.map(|(set, count)| Case::new(&job, set, count)));
            }
        }
        for area in ["active", "explicit", "passive"].map(|name| format!("{name},{COARSE_GHOSTS}"))
        {
            cases.push(Case::new(format!("all-areas cmscone,R=0.7 {area}"), PpHard, 8));
        }
        for (set, count) in [(Pp, 300), (Pileup(20), 50), (Pileup(200), 3)] {
            cases.extend(["grids", "selectors"].map(|job| Case::new(job, set, count)));
        }
        cases
    }

    fn stored(&self) -> Vec<Case> {
        let mut cases = small_cases("rng=fastjet,ghost_area=0.1", PpHard, 2);
        cases.extend(estimates("rng=fastjet,ghost_area=0.05", Pileup(20), 1));
        for algorithm in ["antikt,R=0.4", "kt,R=0.4"] {
            cases.push(Case::new(format!("all-areas {algorithm} active,{FASTJET_GHOSTS}"), Pp, 2));
        }
        cases.extend([Case::new("grids", Pileup(20), 2), Case::new("selectors", Pp, 2)]);
        cases
    }

    fn timed(&self) -> Vec<Case> {
        vec![
            Case::new("jet-areas antikt,R=0.4 active", Pp, 40),
            Case::new("jet-areas kt,R=0.4 active", Pp, 40),
            Case::new("jet-areas kt,R=0.4 voronoi", Pileup(20), 40),
            Case::new("jet-areas antikt,R=0.4 active", Pileup(20), 20),
            Case::new("subtract antikt,R=0.4 active,rng=fastjet grid", Pileup(20), 20),
        ]
    }

    fn verify_more(&self, options: &Options) -> Result<usize> {
        statistics::verify(self, options)
    }
}

/// The area types that cluster the event only once or twice.
fn areas(algorithm: &str, ghosts: &str) -> Vec<String> {
    let has_fast_passive = !algorithm.starts_with("genkt");
    let ghosted = ["active", "explicit"].into_iter().chain(has_fast_passive.then_some("passive"));
    ghosted.map(|name| format!("{name},{ghosts}")).chain(["voronoi,rfact=0.9".into()]).collect()
}

/// Each area type with each algorithm, while radii and schemes take turns; and each ghost option.
fn small_cases(ghosts: &str, set: EventSet, count: usize) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut radii = [0.4, 0.7, 1.0, 0.25, 1.5].into_iter().cycle();
    let mut schemes = ["pt", "Et2", "WTA_pt", "BIpt", "pt2", "Et", "BIpt2"].into_iter().cycle();
    for algorithm in ALGORITHMS {
        let slow = ["one-ghost", "passive"].map(|name| format!("{name},{COARSE_GHOSTS},repeat=2"));
        let fast = areas(algorithm, ghosts).into_iter().map(|area| (area, set));
        for (area, set) in fast.chain(slow.map(|area| (area, PpHard))) {
            for (scheme, radius) in ["E"].into_iter().chain(schemes.next()).zip(&mut radii) {
                let job = format!("all-areas {algorithm},R={radius},scheme={scheme} {area}");
                cases.push(Case::new(job, set, count));
            }
        }
    }
    for options in GHOST_OPTIONS {
        for (algorithm, area) in [("antikt", "active"), ("kt", "active"), ("ca", "passive")] {
            let job = format!("all-areas {algorithm},R=0.6 {area},{FASTJET_GHOSTS},{options}");
            cases.push(Case::new(job, set, count));
        }
    }
    cases
}

/// Every estimator and subtraction with each area type, on busy events and on sparse ones.
fn estimates(ghosts: &str, busy: EventSet, count: usize) -> Vec<Case> {
    let mut cases = Vec::new();
    for job in ["classic", "estimators"] {
        for algorithm in ["kt,R=0.5", "ca,R=0.6"] {
            for area in areas(algorithm, ghosts) {
                let job = format!("{job} {algorithm} {area}");
                cases.extend([Case::new(&job, busy, count), Case::new(&job, Pp, 2 * count)]);
            }
        }
        cases.push(Case::new(format!("{job} kt,R=1 one-ghost,{COARSE_GHOSTS}"), Pp, count));
        cases.push(Case::new(format!("{job} kt,R=0.7 active,{ghosts},repeat=3"), Pp, count));
    }
    for rho in RHOS {
        for area in areas("antikt", ghosts) {
            cases.push(Case::new(format!("subtract antikt,R=0.4 {area} {rho}"), busy, count + 1));
        }
    }
    for rho in RHO_OPTIONS {
        let job = format!("subtract antikt,R=0.4 explicit,{ghosts} {rho}");
        cases.push(Case::new(job, busy, count + 1));
    }
    // Some of these jets catch no ghost.
    let job = format!("subtract antikt,R=0.4 active,{ghosts},repeat=3 same,quantile=fastjet2");
    cases.push(Case::new(job, Pp, 10 * count));
    cases
}
