use crate::direction::{direction_of, one_minus_cos};
use fastjet_core::{Error, ExclusiveJets, Geometry, JetAlgorithm, PseudoJet, Recorder};
use fastjet_strategies::{Metric, cluster_by};
use std::f64::consts::SQRT_2;

/// The JADE algorithm: d_ij = 2·E_i·E_j·(1 − cos θ_ij).
///
/// It merges the whole event, so its jets are the exclusive ones, usually at some ycut. The
/// [crate's front page](crate) has an example.
///
/// JADE Collaboration, Z. Phys. C 33 (1986) 23 and Phys. Lett. B 213 (1988) 235.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Jade {
    strategy: JadeStrategy,
}

/// FastJet's two ways of running [`Jade`]. They differ in rounding and in exact ties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum JadeStrategy {
    /// The softer energy is left out of the search for neighbours, which makes it faster.
    #[default]
    NnFjN2Plain,
    /// Neighbours are sought by the whole distance.
    Nnh,
}

impl JadeStrategy {
    /// Every strategy.
    pub const ALL: &[Self] = &[Self::NnFjN2Plain, Self::Nnh];

    /// The strategy's name in FastJet, and in a definition given as text.
    pub const fn name(self) -> &'static str {
        match self {
            Self::NnFjN2Plain => "NNFJN2Plain",
            Self::Nnh => "NNH",
        }
    }
}

impl Jade {
    /// The algorithm.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same algorithm, run by another strategy.
    #[must_use]
    pub fn with_strategy(self, strategy: JadeStrategy) -> Self {
        Self { strategy }
    }
}

impl JetAlgorithm for Jade {
    fn description(&self) -> String {
        format!("e+e- JADE algorithm plugin, using {} strategy", self.strategy.name())
    }

    fn spec(&self) -> String {
        match self.strategy {
            JadeStrategy::NnFjN2Plain => "jade".into(),
            strategy => format!("jade,strategy={}", strategy.name()),
        }
    }

    fn radius(&self) -> f64 {
        1.0
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        match self.strategy {
            JadeStrategy::NnFjN2Plain => cluster_by(&PairMass::<true>, recorder),
            JadeStrategy::Nnh => cluster_by(&PairMass::<false>, recorder),
        }
    }

    fn geometry(&self) -> Geometry {
        Geometry::Sphere
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Meaningful
    }
}

/// JADE's distance. If it is `FACTORISED`, the smaller scale is the weight.
struct PairMass<const FACTORISED: bool>;

impl<const FACTORISED: bool> Metric<4> for PairMass<FACTORISED> {
    /// The direction, and the scale √2·E.
    #[inline(always)]
    fn brief(&self, pseudojet: &PseudoJet) -> [f64; 4] {
        let [x, y, z] = direction_of(pseudojet);
        [x, y, z, SQRT_2 * pseudojet.e()]
    }

    #[inline(always)]
    fn distance(&self, [a @ .., a_scale]: [f64; 4], [b @ .., b_scale]: [f64; 4]) -> f64 {
        let larger = if a_scale > b_scale { a_scale } else { b_scale };
        one_minus_cos(a, b) * if FACTORISED { larger } else { a_scale * b_scale }
    }

    fn beam_distance(&self, [.., scale]: [f64; 4]) -> f64 {
        // FastJet's stand-in for "never", which must not overflow when the weight multiplies it.
        const NEVER: f64 = f64::MAX * (1.0 - 1e-13);
        if FACTORISED { NEVER / scale.max(1.0) } else { f64::MAX }
    }

    fn weight(&self, [.., scale]: [f64; 4]) -> f64 {
        if FACTORISED { scale } else { 1.0 }
    }

    fn beam_step(&self, jet: &PseudoJet, _cost: f64) -> f64 {
        jet.e() * jet.e()
    }
}
