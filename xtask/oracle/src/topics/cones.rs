//! The experiments' cones. `cpp/cones.cc` has the twins of the jobs.

use super::areas::Areas;
use crate::clustering;
use crate::compiler::Build;
use crate::events::EventSet::{self, Ee, Pileup, Pp, PpHard};
use crate::topic::{Case, Job, Topic};
use anyhow::{Context, Result};
use fastjet::{ConeError, Error};

pub(super) struct Cones;

/// A cone, and the settings that it is checked with.
struct Cone {
    /// Its name, and any keys that all its cases have.
    name: &'static str,
    /// `history` wants momenta to the bit, so it suits the cones whose jets are plain sums.
    job: &'static str,
    /// Keys away from their defaults. The first of these lists gets as many events as the defaults.
    options: &'static [&'static str],
}

const CONES: &[Cone] = &[
    Cone {
        name: "midpoint",
        job: "history",
        options: &[
            "R=0.7,overlap=0.75,seed=2,area_fraction=0.25,scale=pttilde",
            "R=0.4,seed=0,scale=mt,max_iterations=3",
            "R=0.6,max_pair_size=3,scale=Et,area_fraction=1.5",
            "R=1,max_pair_size=0,seed=3,overlap=0.9",
            "R=0.1,max_pair_size=1,max_iterations=0,overlap=0",
            "R=3.5,seed=5,scheme=E0",
        ],
    },
    Cone {
        name: "jetclu",
        job: "history",
        options: &[
            "R=0.7,overlap=0.5,seed=0.3,ratchet=0,adjacency_cut=8",
            "R=0.1,seed=0,adjacency_cut=0",
            "R=1,max_iterations=1,adjacency_cut=1,overlap=0.9",
            "R=3.5,max_iterations=2,overlap=1,scheme=E0",
        ],
    },
    Cone {
        name: "d0run2",
        job: "history",
        options: &["R=0.5,min_et=8,overlap=0.75", "R=1,min_et=0,overlap=0.3", "R=2,scheme=E0"],
    },
    Cone {
        name: "d0run1",
        job: "inclusive",
        options: &["R=0.5,min_et=2,overlap=0.1", "R=1,min_et=20,overlap=0", "R=3.5,overlap=0.9"],
    },
    Cone { name: "d0run1pre96", job: "inclusive", options: &["R=1,min_et=4,overlap=0.9"] },
    Cone {
        name: "atlascone",
        job: "history",
        options: &["R=0.6,seed=1,overlap=0.75", "R=0.1,seed=0,overlap=0.3", "R=3.5,overlap=0.9"],
    },
    Cone { name: "cmscone", job: "history", options: &["R=0.5,seed=0", "R=3.5,seed=5"] },
    Cone {
        name: "trackjet",
        job: "inclusive",
        options: &[
            "R=0.5,jet_scheme=E,track_scheme=Et",
            "R=0.1,jet_scheme=pt2,track_scheme=E",
            "R=1,jet_scheme=Et2,track_scheme=WTA_pt",
            "R=3.5,jet_scheme=WTA_modp,track_scheme=BIpt2",
        ],
    },
    PXCONE,
];

const PXCONE: Cone = Cone {
    name: "pxcone,max_iterations=30",
    job: "refusable inclusive",
    options: &["R=0.5,min_energy=0.5,overlap=0.75,e_scheme=1", "R=1,min_energy=10,overlap=0.2"],
};

const PXCONE_EE: Cone = Cone {
    name: "pxcone,max_iterations=30,mode=ee",
    job: "refusable history",
    options: &["R=0.2,min_energy=0.5,overlap=0.75,e_scheme=1", "R=2,min_energy=10,overlap=1"],
};

const RADII: [&str; 2] = ["R=0.4", "R=0.7"];

impl Cone {
    fn case(&self, job: &str, keys: &str, set: EventSet, count: usize) -> Case {
        let case = Case::new(format!("{job} {},{keys}", self.name), set, count);
        if self.name.starts_with("pxcone") { case.only(Build::Debian) } else { case }
    }

    fn is_slow_in_fastjet(&self) -> bool {
        self.name.starts_with("d0run1")
    }

    /// Both radii and the first options on `many` events, and the other options on `few`.
    fn cases(&self, set: EventSet, many: usize, few: usize) -> Vec<Case> {
        let count = |place| if place <= RADII.len() { many } else { few };
        let settings = RADII.iter().chain(self.options).enumerate();
        settings.map(|(place, keys)| self.case(self.job, keys, set, count(place))).collect()
    }

    fn coarse_case(&self, set: EventSet, count: usize) -> Case {
        self.case(&format!("coarse {}", self.job), RADII[1], set, count)
    }
}

impl Topic for Cones {
    fn name(&self) -> &'static str {
        "cones"
    }

    fn sources(&self) -> &'static [&'static str] {
        &["cones.cc", "areas.cc"]
    }

    fn job(&self, name: &str, arguments: &[&str]) -> Result<Job> {
        let wrap = match name {
            "coarse" => coarse,
            "refusable" => refusable,
            "jet-areas" => return Areas.job(name, arguments),
            _ => return clustering::job(name, arguments),
        };
        let (inner, arguments) = arguments.split_first().context("a job must follow")?;
        Ok(wrap(self.job(inner, arguments)?))
    }

    fn verified(&self) -> Vec<Case> {
        let mut cases = PXCONE_EE.cases(Ee, 1000, 500);
        cases.extend(area_cases(5));
        for cone in CONES {
            cases.extend(cone.cases(PpHard, 500, 100));
            if cone.is_slow_in_fastjet() {
                cases.extend(cone.cases(Pp, 15, 3));
            } else {
                cases.extend(cone.cases(Pp, 500, 20));
                cases.push(cone.case(cone.job, RADII[0], Pileup(10), 2));
            }
            cases.push(cone.coarse_case(Pp, 20));
        }
        cases
    }

    fn stored(&self) -> Vec<Case> {
        let mut cases = PXCONE_EE.cases(Ee, 5, 5);
        for cone in CONES {
            cases.extend(cone.cases(Pp, 3, 1));
            cases.push(cone.coarse_case(Pp, 2));
        }
        cases
    }

    fn timed(&self) -> Vec<Case> {
        let mut cases = Vec::new();
        for cone in CONES {
            let job = cone.job.replace("history", "jets").replace("inclusive", "jets");
            let count = if cone.is_slow_in_fastjet() { 4 } else { 40 };
            cases.push(cone.case(&job, RADII[1], PpHard, 10 * count));
            cases.extend(RADII.map(|radius| cone.case(&job, radius, Pp, count)));
        }
        cases.push(PXCONE_EE.case("refusable jets", RADII[1], Ee, 1000));
        cases
    }
}

/// FastJet can hide ghosts only from jets that are plain sums, and PxCone may refuse them.
fn area_cases(count: usize) -> Vec<Case> {
    let sums = ["midpoint", "jetclu", "d0run2", "atlascone", "cmscone"];
    let hidden = sums.into_iter().flat_map(|name| [(name, "active"), (name, "passive")]);
    let case = |(name, area)| {
        let job = format!("jet-areas {name},R=0.7 {area},rng=fastjet,maxrap=3.5,ghost_area=0.15");
        Case::new(job, PpHard, count)
    };
    hidden.chain([("trackjet", "explicit"), ("d0run1", "explicit")]).map(case).collect()
}

/// `coarse JOB`: the job on massless particles whose momenta are rounded to quarters of a GeV.
/// That makes many equal energies, as a calorimeter does, and also twins and particles without pt.
fn coarse(mut job: Job) -> Job {
    let rounded = |&[px, py, pz, _]: &[f64; 4]| {
        let [px, py, pz] = [px, py, pz].map(|component| (4.0 * component).round() / 4.0);
        [px, py, pz, (px * px + py * py + pz * pz).sqrt()]
    };
    Box::new(move |event, answer| job(&event.iter().map(rounded).collect(), answer))
}

/// `refusable JOB`: the job, or the fact that PxCone refuses the event.
fn refusable(mut job: Job) -> Job {
    Box::new(move |event, answer| {
        job(event, answer).or_else(|error| match error.downcast_ref() {
            Some(Error::Algorithm(cause)) if cause.is::<ConeError>() => {
                answer.exact("refused", []);
                Ok(())
            }
            _ => Err(error),
        })
    })
}
