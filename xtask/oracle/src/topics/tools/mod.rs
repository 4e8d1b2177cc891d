//! Substructure and particle-level pile-up removal, against FastJet's tools and fastjet-contrib.

mod groomers;
pub(super) mod jets;
mod observables;
mod pileup;
mod timing;

use crate::compiler::Build;
use crate::events::EventSet::{self, BoostedTop, Ee, Pileup, Pp, PpHard};
use crate::options::Options;
use crate::topic::{Case, Job, Topic};
use anyhow::{Result, bail};

/// These run on anti-kt jets, after `groom antikt,R=0.8`.
const GROOMERS: &[&str] = &[
    "softdrop",
    "softdrop,beta=1,zcut=0.05,R0=0.8",
    "softdrop,beta=2,zcut=0.3,symmetry=vector_z,recursion=larger_mt",
    "softdrop,beta=-1,zcut=0.1,mode=tag",
    "softdrop,beta=-0.5,zcut=0.2",
    "softdrop,mu=0.5",
    "mmdt",
    "mmdt,zcut=0.09,symmetry=y,mu=0.67,recursion=larger_m",
    "trim",
    "trim,R=0.1,fraction=0.4,algorithm=ca",
    "filter",
    "filter,R=0.15,n=5",
    "prune",
    "prune,zcut=0.15,rfactor=0.3,algorithm=kt",
    "massdrop",
    "massdrop,mu=0.4,ycut=0.2",
    "trim,R=0.3,fraction=0.02 prune softdrop,beta=1",
    "massdrop filter",
    "ghosts softdrop,beta=1",
    "ghosts trim",
    "ghosts prune",
    "ghosts subtract softdrop",
    "ghosts subtract filter",
];

/// These run after `observe antikt,R=0.8`.
const OBSERVABLES: &[&str] = &[
    "tau1",
    "tau21",
    "tau32,axes=onepass_wta_kt",
    "tau2,axes=onepass_ca,beta=2,normalised=0",
    "tau3,axes=onepass_wta_ca,beta=1.4,cutoff=0.3",
    "tau21,axes=kt",
    "tau4,axes=kt,beta=2,R0=1,cutoff=0.2",
    "tau3,axes=ca,normalised=0,cutoff=0.4",
    "tau43,axes=wta_kt",
    "tau2,axes=wta_ca,beta=0.5",
    "tau5,axes=wta_kt,beta=1.7,normalised=0",
    "softdrop tau21,axes=wta_kt",
    "ecf,n=1",
    "ecf,n=2,beta=0.2",
    "ecf,n=3,beta=1.7",
    "ecfg,n=3,beta=0.5",
    "ecfg,n=3,angles=2,beta=2,measure=E_inv",
    "c1,beta=0.2",
    "c2",
    "d2",
    "d2,beta=2",
    "n2",
    "m2",
    "u1,beta=0.5",
    "u2,beta=4",
    "softdrop d2",
    "softdrop n2,beta=2",
    "d12",
    "d23",
    "trim d34",
    "angularity,beta=0.5,R=0.8,axis=wta",
    "angularity,beta=2",
    "angularity,kappa=2,beta=0",
    "angularity,kappa=0,beta=0",
];

/// These are slow in FastJet, so they run on jets with few constituents.
const MANY_POINTS: &[&str] =
    &["n3", "m3,beta=2", "u3", "c3,beta=0.5", "ecfg,n=4,angles=4", "ecf,n=5", "ecfg,n=5,angles=3"];

/// Whole jobs for QCD events.
const PP_JOBS: &[&str] = &[
    "groom ca,R=1 softdrop",
    "groom ca,R=1.2 massdrop filter",
    "groom ca,R=1 ghosts trim,algorithm=ca",
    "groom kt,R=0.6,scheme=WTA_modp softdrop,beta=1",
    "groom antikt,R=1,scheme=pt filter",
    "handling antikt,R=1 kt,R=0.3",
    "handling kt,R=0.8 antikt,R=0.2,scheme=pt",
    "lund antikt,R=0.8",
    "lund ca,R=1",
    "lund antikt,R=0.8 kt,R=0.5",
    "correlator-ratios antikt,R=0.8",
    "subjettiness antikt,R=0.8 genkt conical",
    "subjettiness antikt,R=0.8 wta_genkt conical",
    "subjettiness antikt,R=0.8 antikt conical",
    "subjettiness antikt,R=0.8 onepass_antikt conical",
    "subjettiness antikt,R=0.8 wta_kt geometric",
];

const TOP_JOBS: &[&str] = &[
    "groom ca,R=1 jhtop",
    "groom antikt,R=1 jhtop,top_min=145,top_max=205,w_min=65,w_max=95",
    "groom ca,R=1.5 jhtop,delta_p=0.05,delta_r=0.1,cos_max=0.9,mW=91",
    "groom antikt,R=1 mmdt,mu=0.8",
];

const EE_JOBS: &[&str] = &[
    "groom eekt softdrop,symmetry=theta_E,recursion=larger_E,beta=1",
    "groom eekt mmdt,symmetry=cos_theta_E,recursion=larger_E",
    "observe eekt d2,measure=E_theta",
    "observe eekt n2,beta=2,measure=E_inv",
];

const EVENT_SHAPES: &[&str] = &[
    "jettiness kt conical",
    "jettiness onepass_kt conical",
    "jettiness kt geometric",
    "jettiness onepass_kt geometric",
];

const PILEUP_JOBS: &[&str] = &[
    "softkiller softkiller",
    "softkiller softkiller,rapmax=2.5,size=0.6 photons",
    "subtract-event constituent,max_distance=0.25,alpha=1",
    "subtract-event constituent,rapmax=2.5,max_distance=0.4,ghost_area=0.04,mass=1",
    "subtract-event constituent,rapmax=1,ghost_area=0.1",
    "subtract-jets antikt,R=0.8 ghosts constituent",
    "subtract-jets antikt,R=0.6 ghosts constituent,alpha=0.5,max_distance=0.3,mass=1",
];

pub(super) struct Tools;

impl Topic for Tools {
    fn name(&self) -> &'static str {
        "tools"
    }

    fn sources(&self) -> &'static [&'static str] {
        &["groomers.cc", "observables.cc", "pileup.cc"]
    }

    fn job(&self, name: &str, words: &[&str]) -> Result<Job> {
        match name {
            "groom" => groomers::groom(words),
            "handling" => groomers::handling(words),
            "observe" => observables::observe(words),
            "lund" => observables::lund(words),
            "correlator-ratios" => observables::correlator_ratios(words),
            "subjettiness" => observables::subjettiness(words),
            "jettiness" => observables::jettiness(words),
            "softkiller" => pileup::soft_killer(words),
            "subtract-event" => pileup::subtract_event(words),
            "subtract-jets" => pileup::subtract_jets(words),
            _ => bail!("no job is called '{name}'"),
        }
    }

    /// Each case has more than 1,000 jets, or 1,000 events if it takes them whole.
    fn verified(&self) -> Vec<Case> {
        cases(|set| if set == Pp { 800 } else { 1000 })
    }

    fn stored(&self) -> Vec<Case> {
        cases(|set| match set {
            Pileup(_) => 1,
            BoostedTop => 6,
            _ => 4,
        })
    }

    fn timed(&self) -> Vec<Case> {
        let jobs = [PILEUP_JOBS[0], PILEUP_JOBS[2]];
        jobs.map(|job| Case::new(job, Pileup(60), 20).only(Build::Pypi)).into()
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        timing::print_table(options)
    }
}

fn cases(count: impl Fn(EventSet) -> usize) -> Vec<Case> {
    let groups = [
        ("groom antikt,R=0.8 ", GROOMERS, Pp),
        ("observe antikt,R=0.8 ", OBSERVABLES, Pp),
        ("observe antikt,R=0.8 ", MANY_POINTS, PpHard),
        ("", PP_JOBS, Pp),
        ("", TOP_JOBS, BoostedTop),
        ("", EE_JOBS, Ee),
        ("", EVENT_SHAPES, PpHard),
        ("", PILEUP_JOBS, Pileup(20)),
    ];
    let mut cases = Vec::new();
    for (start, jobs, set) in groups {
        let case = |job| Case::new(format!("{start}{job}"), set, count(set)).only(Build::Pypi);
        cases.extend(jobs.iter().map(case));
    }
    cases
}
