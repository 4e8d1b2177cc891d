//! GridJet and nested definitions.

use crate::events::EventSet::{Ee, Pp, PpHard};
use crate::topic::{Case, Topic};

const JOBS: [&str; 8] = [
    "history gridjet,ymax=5,size=0.1",
    "history gridjet,ymax=2.5,size=0.7,scheme=pt",
    "history gridjet,ymax=5,size=0.1,then=[antikt,R=0.4]",
    "history gridjet,ymax=4,ymin=-1,size=0.2,phi_size=0.3,then=[kt,R=0.7]",
    "history nested,stages=[kt,R=0.4]",
    "history nested,stages=[kt,R=0.2][antikt,R=1]",
    "inclusive nested,stages=[kt,R=0.2,scheme=pt][antikt,R=0.7]",
    "history nested,stages=[gridjet,ymax=4,size=0.1][antikt,R=0.4][kt,R=1]",
];
const EE_JOB: &str = "history nested,stages=[eegenkt,R=0.2,p=-1][eecambridge,ycut=0.005]";

pub(super) struct Composite;

impl Topic for Composite {
    fn name(&self) -> &'static str {
        "composite"
    }

    fn sources(&self) -> &'static [&'static str] {
        &["composite.cc", "ee.cc"]
    }

    fn verified(&self) -> Vec<Case> {
        let cases = JOBS.map(|job| Case::new(job, Pp, 500));
        cases.into_iter().chain([Case::new(EE_JOB, Ee, 500)]).collect()
    }

    fn stored(&self) -> Vec<Case> {
        let cases = JOBS.map(|job| Case::new(job, PpHard, 3));
        cases.into_iter().chain([Case::new(EE_JOB, Ee, 3)]).collect()
    }

    fn timed(&self) -> Vec<Case> {
        let jobs = [
            "jets gridjet,ymax=5,size=0.1,then=[antikt,R=0.4]",
            "jets nested,stages=[kt,R=0.2][antikt,R=1]",
        ];
        jobs.map(|job| Case::new(job, Pp, 200)).into()
    }
}
