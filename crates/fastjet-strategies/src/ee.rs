//! The algorithms for e⁺e⁻ colliders, which use energies and angles in space.

use crate::clustering::{Clustering, Measure, check_power, check_radius, simd_level};
use crate::engine::{self, Sphere};
use crate::weight::Weight;
use fastjet_core::{Error, ExclusiveJets, Geometry, JetAlgorithm, Recorder, SixDigits};
use fastjet_geometry::SimdLevel;
use std::f64::consts::PI;

/// The e⁺e⁻ kt or Durham algorithm: d_ij = 2·min(E_i², E_j²)·(1 − cos θ_ij).
///
/// It has no radius and merges the whole event, so its jets are the exclusive ones.
///
/// Catani, Dokshitzer, Olsson, Turnock and Webber, Phys. Lett. B 269 (1991) 432.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_strategies::EeKt;
///
/// let particles = [[0.0, 3.0, 4.0, 5.0], [0.0, 0.0, 40.0, 40.0], [0.0, 0.0, -45.0, 45.0]];
/// let particles = particles.map(PseudoJet::from);
/// let sequence = JetDefinition::new(EeKt::new()).cluster(&particles)?;
/// // 2·5²·(1 − 4/5), over the square of the total energy.
/// assert!((sequence.exclusive_ymerge(2)? - 10.0 / 8100.0).abs() < 1e-15);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[doc(alias = "Durham")]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct EeKt {
    simd_cap: Option<SimdLevel>,
}

impl EeKt {
    /// The algorithm.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same algorithm, with vector instructions no wider than `level`.
    #[must_use]
    #[doc(hidden)]
    pub fn with_simd_cap(self, level: SimdLevel) -> Self {
        Self { simd_cap: Some(level) }
    }
}

impl JetAlgorithm for EeKt {
    fn description(&self) -> String {
        "e+e- kt (Durham) algorithm (NB: no R)".into()
    }

    fn description_with(&self, recombination: &str) -> String {
        // FastJet says it twice too.
        format!("{} (NB: no R) with {recombination}", self.description())
    }

    fn spec(&self) -> String {
        "eekt".into()
    }

    /// FastJet's stand-in, which exceeds every angle.
    fn radius(&self) -> f64 {
        4.0
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        let measure = Measure { weight: Weight::Scale, threshold: 16.0, normalisation: 1.0 };
        cluster(recorder, measure, self.simd_cap)
    }

    fn geometry(&self) -> Geometry {
        Geometry::Sphere
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Meaningful
    }
}

/// The generalised kt algorithm for e⁺e⁻:
/// d_ij = min(E_i^2p, E_j^2p)·(1 − cos θ_ij)/(1 − cos R).
///
/// For π < R < 3π the denominator is 3 + cos R, and the whole event merges.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_strategies::EeGenKt;
///
/// let particles = [[0.0, 3.0, 4.0, 5.0], [0.0, 0.0, 40.0, 40.0], [0.0, 0.0, -45.0, 45.0]];
/// let particles = particles.map(PseudoJet::from);
/// let sequence = JetDefinition::new(EeGenKt::new(0.7, -1.0)?).cluster(&particles)?;
/// assert_eq!(sequence.inclusive_jets(0.0).len(), 2);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EeGenKt {
    radius: f64,
    p: f64,
    measure: Measure,
    simd_cap: Option<SimdLevel>,
}

impl EeGenKt {
    /// The algorithm with opening angle R, which must be positive and at most 1000, and power `p`.
    pub fn new(radius: f64, p: f64) -> Result<Self, Error> {
        let (radius, p) = (check_radius(radius)?, check_power(p)?);
        let threshold = if radius > PI {
            2.0 * (3.0 + libm::cos(radius))
        } else if radius * radius < Sphere::SMALL_DISTANCE2 {
            let chord = 2.0 * libm::sin(0.5 * radius);
            chord * chord
        } else {
            2.0 * (1.0 - libm::cos(radius))
        };
        Ok(Self { radius, p, measure: Measure::new(Weight::power(p), threshold), simd_cap: None })
    }

    /// The same algorithm, with vector instructions no wider than `level`.
    #[must_use]
    #[doc(hidden)]
    pub fn with_simd_cap(self, level: SimdLevel) -> Self {
        Self { simd_cap: Some(level), ..self }
    }

    /// The power p in the weight E^2p.
    pub fn p(&self) -> f64 {
        self.p
    }
}

impl JetAlgorithm for EeGenKt {
    fn description(&self) -> String {
        let (radius, p) = (SixDigits(self.radius), SixDigits(self.p));
        format!("e+e- generalised kt algorithm with R = {radius}, p = {p}")
    }

    fn description_with(&self, recombination: &str) -> String {
        format!("{} and {recombination}", self.description())
    }

    fn spec(&self) -> String {
        format!("eegenkt,R={},p={}", self.radius, self.p)
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        cluster(recorder, self.measure, self.simd_cap)
    }

    fn geometry(&self) -> Geometry {
        Geometry::Sphere
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        if self.p < 0.0 { ExclusiveJets::Formal } else { ExclusiveJets::Meaningful }
    }
}

fn cluster(
    recorder: &mut Recorder<'_>,
    measure: Measure,
    simd_cap: Option<SimdLevel>,
) -> Result<(), Error> {
    let simd = simd_level(simd_cap)?;
    Clustering::run(recorder, measure, |clustering| engine::cluster_on_sphere(clustering, simd))
}
