use crate::direction::{direction_of, one_minus_cos};
use fastjet_core::{
    Error, ExclusiveJets, Geometry, JetAlgorithm, PseudoJet, Recorder, SixDigits, check_parameter,
};
use fastjet_strategies::{Metric, cluster_by};

/// The Valencia algorithm, for lepton colliders with beam backgrounds:
/// d_ij = 2·min(E_i^2β, E_j^2β)·(1 − cos θ_ij)/R² and d_iB = E^2β·sin^2γ θ.
///
/// Boronat, Fuster, García, Ros and Vos, arXiv:1404.4294, and in this form arXiv:1607.05039.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_ee::Valencia;
///
/// // The last is background, along the beam.
/// let particles = [[40.0, 0.0, 0.0, 40.0], [-40.0, 0.0, 0.0, 40.0], [0.0, 0.0, 9.0, 9.0]];
/// let definition = JetDefinition::new(Valencia::new(1.2, 1.0, 1.0)?);
/// let sequence = definition.cluster(&particles.map(PseudoJet::from))?;
/// assert!(sequence.exclusive_jets(2)?.iter().all(|jet| jet.e() == 40.0));
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Valencia {
    radius: f64,
    beta: f64,
    gamma: f64,
}

impl Valencia {
    /// The algorithm with radius R, which must be positive and at most 1000. β sets the order of
    /// clustering, as p does for generalised kt, and γ how jets shrink towards the beam.
    pub fn new(radius: f64, beta: f64, gamma: f64) -> Result<Self, Error> {
        let is_in_range = (1e-100..=1000.0).contains(&radius);
        Ok(Self {
            radius: check_parameter("R", radius, is_in_range, "from 1e-100 to 1000")?,
            beta: check_parameter("beta", beta, true, "a finite number")?,
            gamma: check_parameter("gamma", gamma, true, "a finite number")?,
        })
    }

    /// The power β of the energy.
    pub fn beta(&self) -> f64 {
        self.beta
    }

    /// The power γ of the angle to the beam.
    pub fn gamma(&self) -> f64 {
        self.gamma
    }
}

impl JetAlgorithm for Valencia {
    fn description(&self) -> String {
        let [radius, beta, gamma] = [self.radius, self.beta, self.gamma].map(SixDigits);
        format!("Valencia plugin with R = {radius}, beta = {beta} and gamma = {gamma}")
    }

    fn spec(&self) -> String {
        format!("valencia,R={},beta={},gamma={}", self.radius, self.beta, self.gamma)
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        cluster_by(&Distances(*self), recorder)
    }

    fn geometry(&self) -> Geometry {
        Geometry::Sphere
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Meaningful
    }
}

struct Distances(Valencia);

impl Metric<5> for Distances {
    /// The direction, the scale E^2β and the beam distance.
    fn brief(&self, pseudojet: &PseudoJet) -> [f64; 5] {
        let [x, y, z] = direction_of(pseudojet);
        let scale = libm::pow(pseudojet.e().abs(), 2.0 * self.0.beta);
        let forward = libm::pow(pseudojet.pt() / pseudojet.modp(), 2.0 * self.0.gamma);
        // A distance that is undefined or infinite goes to the end of the queue.
        [x, y, z, scale, (scale * forward).min(f64::MAX)]
    }

    #[inline(always)]
    fn distance(&self, [a @ .., a_scale, _]: [f64; 5], [b @ .., b_scale, _]: [f64; 5]) -> f64 {
        let scale = if a_scale < b_scale { a_scale } else { b_scale };
        one_minus_cos(a, b) * (2.0 * scale) / (self.0.radius * self.0.radius)
    }

    fn beam_distance(&self, [.., beam_distance]: [f64; 5]) -> f64 {
        beam_distance
    }
}
