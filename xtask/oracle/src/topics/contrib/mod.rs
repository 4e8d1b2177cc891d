//! Flavoured jets and the other additions from fastjet-contrib.

mod flavour;
mod jobs;

use crate::clustering;
use crate::compiler::Build;
use crate::events::EventSet::{self, Ee, Pileup, Pp, PpHard};
use crate::topic::{Case, Job, Topic};
use anyhow::Result;

/// Each runs on crowded events, and on hard particles with the codes of hadrons.
const FLAVOURED: &[&str] = &[
    "ifn",
    "ifn,alpha=1,only=b",
    "ifn,algorithm=kt,R=0.7,alpha=0.5,omega=2,flavour=mod2",
    "ifn,algorithm=ca,flavour=mod2,only=c",
    "cmp",
    "cmp,R=0.7,a=0.5,correction=overall,only=b",
    "cmp,correction=none,ktmax=fixed",
    "cmp,flavour=mod2",
    "ghs",
    "ghs,algorithm=kt,R=0.7,ptcut=5,alpha=2,omega=1,only=b",
    "ghs,algorithm=ca,ptcut=3,alpha=0.5,omega=0,flavour=mod2",
    "sdf",
    "sdf,algorithm=kt,R=0.7,beta=1,zcut=0.2,only=b",
    "sdf,algorithm=ca,R0=1,flavour=mod2",
];

/// These run after `drop antikt,R=0.8`.
const GROOMERS: &[&str] = &[
    "recursivesoftdrop",
    "recursivesoftdrop,n=0",
    "recursivesoftdrop,beta=1,zcut=0.05,R0=0.8,n=3",
    "recursivesoftdrop,beta=2,zcut=0.2,dynamic_R0=1,theta_cut=0.05",
    "recursivesoftdrop,beta=-0.5,zcut=0.05,hardest_only=1,n=2",
    "recursivesoftdrop,beta=1,fixed_depth=1,n=2",
    "recursivesoftdrop,beta=1,fixed_depth=1,dynamic_R0=1",
    "recursivesoftdrop,fixed_depth=1,hardest_only=1,n=3",
    "bottomupsoftdrop",
    "bottomupsoftdrop,beta=1.5,zcut=0.2,R0=0.8",
];

/// These run after `splittings antikt,R=0.8`.
const OBSERVABLES: &[&str] = &[
    "isd",
    "isd,beta=1,zcut=0.1,R0=0.8,theta_cut=0.03,dynamic_R0=1",
    "secondarylund",
    "secondarylund,leading=dot,zcut=0.1",
    "secondarylund,leading=mass,mass=30",
];

const PP_JOBS: &[&str] = &[
    "merges variabler,rho=60",
    "merges xcone,N=4",
    "merges njettiness,N=4",
    "drop ca,R=1 recursivesoftdrop,beta=1",
    "drop antikt,R=0.8,scheme=WTA_pt bottomupsoftdrop,beta=1",
    "flavour hadrons ifn",
    "flavour hadrons sdf",
    "known-vertices 3 0.3",
    "known-vertices 1 1 safe",
];

/// fastjet-contrib is slow at some of these, so they run on few particles.
const HARD_JOBS: &[&str] = &[
    "merges variabler,rho=5,Rmin=0.2,Rmax=1.5,p=1",
    "merges variabler,rho=10,Rmin=0,Rmax=0.8,p=0",
    "merges variabler,rho=30,p=-0.5,scheme=pt",
    "merges centauro,R=0.5",
    "merges xcone,N=2,R=0.8,beta=1",
    "merges xcone,N=6,R=0.5,beta=1.5",
    "merges xcone,N=3,beta=3,onepass=0",
    "merges xcone,N=60,onepass=0",
    "merges njettiness,N=3,R=0.8,beta=2,axes=onepass_wta_ca",
    "merges njettiness,N=6,beta=0.5,axes=wta_kt",
    "merges njettiness,N=2,R=1,axes=ca",
    "drop-event bottomupsoftdrop,beta=1,zcut=0.05",
];

const EE_JOBS: &[&str] = &[
    "merges centauro",
    "merges centauro,R=0.8,gamma_E=10,gamma_pz=-30",
    "flavour hadrons ifn,algorithm=eekt",
    "flavour crowded ifn,algorithm=eegenkt,R=4,p=0,alpha=1,flavour=mod2",
    "eelund eecambridge,ycut=1 0",
    "eelund eecambridge,ycut=1 -1",
    "eelund eegenkt,R=4,p=0 1",
];

const PILEUP_JOBS: &[&str] = &[
    "clean iterative,rapmax=1.5",
    "clean iterative,rapmax=1,size=0.7,ghost_area=0.04,max_distance=0.1:0.3:0,alpha=0:0.5:1,ghost_removal=0",
    "clean iterative,rapmax=1,ghost_area=0.02,mass=1",
    "clean iterative,rapmax=1,rho=4,select=light",
    "clean constituent,rapmax=1,max_distance=0.3,rho=6,select=light",
    "clean constituent,rapmax=1,max_distance=0.3,rho=12,rho_m=1.5,mass=1",
];

/// Whole QCD events, on which contrib takes tens of milliseconds.
const SLOW_JOBS: &[&str] =
    &["flavour hadrons cmp,only=b", "flavour hadrons ghs,only=b", "jets centauro"];

pub(super) struct Contrib;

impl Topic for Contrib {
    fn name(&self) -> &'static str {
        "contrib"
    }

    fn sources(&self) -> &'static [&'static str] {
        &["contrib.cc", "flavour.cc", "ee.cc", "groomers.cc", "observables.cc"]
    }

    fn job(&self, name: &str, words: &[&str]) -> Result<Job> {
        match name {
            "flavour" => flavour::job(words),
            "merges" => jobs::merges(words),
            "drop" => jobs::drop(words),
            "drop-event" => jobs::drop_event(words),
            "splittings" => jobs::splittings(words),
            "eelund" => jobs::ee_lund(words),
            "clean" => jobs::clean(words),
            "known-vertices" => jobs::known_vertices(words),
            _ => clustering::job(name, words),
        }
    }

    fn verified(&self) -> Vec<Case> {
        let slow = SLOW_JOBS.iter().map(|&job| case(job, Pp, 100));
        cases(|_, _| 1000).into_iter().chain(slow).collect()
    }

    fn stored(&self) -> Vec<Case> {
        cases(|job, set| match set {
            _ if job.starts_with("flavour crowded") => 20,
            Pileup(_) => 1,
            Pp => 2,
            _ => 4,
        })
    }

    fn timed(&self) -> Vec<Case> {
        let jobs = [
            "flavour hadrons ifn,only=b",
            "flavour hadrons sdf,only=b",
            "jets variabler,rho=60",
            "jets xcone,N=4",
            "jets njettiness,N=4",
            "drop antikt,R=0.8 recursivesoftdrop",
            "drop antikt,R=0.8 bottomupsoftdrop",
            "splittings antikt,R=0.8 isd",
            "splittings antikt,R=0.8 secondarylund",
        ];
        let others = [
            case("eelund eecambridge,ycut=1 -1", Pp, 50),
            case("eelund eecambridge,ycut=1 -1", Ee, 1000),
            case("clean iterative", Pileup(20), 20),
        ];
        let slow = SLOW_JOBS.iter().map(|&job| case(job, Pp, 20));
        jobs.into_iter().map(|job| case(job, Pp, 200)).chain(slow).chain(others).collect()
    }
}

fn case(job: impl Into<String>, set: EventSet, count: usize) -> Case {
    Case::new(job, set, count).only(Build::Pypi)
}

fn cases(count: impl Fn(&str, EventSet) -> usize) -> Vec<Case> {
    let groups = [
        ("flavour crowded ", FLAVOURED, PpHard),
        ("flavour hadrons ", FLAVOURED, PpHard),
        ("drop antikt,R=0.8 ", GROOMERS, Pp),
        ("splittings antikt,R=0.8 ", OBSERVABLES, Pp),
        ("", PP_JOBS, Pp),
        ("", HARD_JOBS, PpHard),
        ("", EE_JOBS, Ee),
        ("", PILEUP_JOBS, Pileup(20)),
    ];
    let jobs = groups
        .into_iter()
        .flat_map(|(start, jobs, set)| jobs.iter().map(move |job| (format!("{start}{job}"), set)));
    jobs.map(|(job, set)| case(&job, set, count(&job, set))).collect()
}
