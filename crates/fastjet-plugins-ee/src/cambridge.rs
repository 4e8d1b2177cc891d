use crate::direction::{direction_of, one_minus_cos};
use fastjet_core::{
    Error, ExclusiveJets, Geometry, JetAlgorithm, PseudoJet, Recorder, SixDigits, check_parameter,
};
use fastjet_strategies::{Metric, PairStep, cluster_by};

/// The original Cambridge algorithm. It takes pairs in order of angle, and merges them unless
/// 2·min(E_i², E_j²)·(1 − cos θ_ij) exceeds ycut·Q². In that case the softer one becomes a jet.
///
/// Its jets are the inclusive ones. The exclusive jets are not the jets of another ycut.
///
/// Dokshitzer, Leder, Moretti and Webber, JHEP 08 (1997) 001.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_ee::EeCambridge;
///
/// let particles = [[0.0, 3.0, 4.0, 5.0], [0.0, 0.0, 40.0, 40.0], [0.0, 0.0, -45.0, 45.0]];
/// let particles = particles.map(PseudoJet::from);
/// for (ycut, jets) in [(0.01, 2), (0.001, 3)] {
///     let sequence = JetDefinition::new(EeCambridge::new(ycut)?).cluster(&particles)?;
///     assert_eq!(sequence.inclusive_jets(0.0).len(), jets);
/// }
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EeCambridge {
    ycut: f64,
}

impl EeCambridge {
    /// The algorithm with this resolution, which must not be negative.
    pub fn new(ycut: f64) -> Result<Self, Error> {
        Ok(Self { ycut: check_parameter("ycut", ycut, ycut >= 0.0, "0 or more, and finite")? })
    }

    /// The resolution.
    pub fn ycut(&self) -> f64 {
        self.ycut
    }
}

impl JetAlgorithm for EeCambridge {
    fn description(&self) -> String {
        format!("EECambridge plugin with ycut = {}", SixDigits(self.ycut))
    }

    fn spec(&self) -> String {
        format!("eecambridge,ycut={}", self.ycut)
    }

    fn radius(&self) -> f64 {
        1.0
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        let q: f64 = recorder.particles().iter().map(PseudoJet::e).sum();
        cluster_by(&SoftFreezing { q2: q * q, ycut: self.ycut }, recorder)
    }

    fn geometry(&self) -> Geometry {
        Geometry::Sphere
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Meaningful
    }
}

struct SoftFreezing {
    q2: f64,
    ycut: f64,
}

impl Metric<3> for SoftFreezing {
    fn brief(&self, pseudojet: &PseudoJet) -> [f64; 3] {
        direction_of(pseudojet)
    }

    #[inline(always)]
    fn distance(&self, a: [f64; 3], b: [f64; 3]) -> f64 {
        one_minus_cos(a, b)
    }

    fn pair_step(&self, first: &PseudoJet, second: &PseudoJet, one_minus_cos: f64) -> PairStep {
        let softer = first.e().min(second.e());
        let distance = 2.0 * one_minus_cos * softer * softer;
        if distance <= self.q2 * self.ycut {
            PairStep::Merge(distance)
        } else if first.e() > second.e() {
            PairStep::SecondToBeam(distance)
        } else {
            PairStep::FirstToBeam(distance)
        }
    }

    fn beam_step(&self, _jet: &PseudoJet, _cost: f64) -> f64 {
        self.q2
    }
}
