//! The longitudinally invariant algorithms, for hadron colliders.

use crate::clustering::{Clustering, Measure, check_power, check_radius, simd_level};
use crate::weight::Weight;
use crate::{Strategy, engine, nlnn};
use fastjet_core::{Error, ExclusiveJets, JetAlgorithm, PseudoJet, Recorder, SixDigits};
use fastjet_geometry::{DelaunaySet, ShuffleSet, SimdLevel};
use std::sync::Arc;

/// What the four algorithms have in common, which is all but their names.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Settings {
    radius: f64,
    p: f64,
    measure: Measure,
    strategy: Strategy,
    simd_cap: Option<SimdLevel>,
}

impl Settings {
    fn new(radius: f64, p: f64) -> Result<Self, Error> {
        let (radius, p) = (check_radius(radius)?, check_power(p)?);
        let measure = Measure::new(Weight::power(p), radius * radius);
        Ok(Self { radius, p, measure, strategy: Strategy::Best, simd_cap: None })
    }

    fn with_strategy(self, strategy: Strategy) -> Result<Self, Error> {
        if strategy == Strategy::NlnNCam && self.p != 0.0 {
            let allowed = "0 (Cambridge/Aachen) for the strategy NlnNCam";
            return Err(Error::InvalidParameter { name: "p", value: self.p, allowed });
        }
        Ok(Self { strategy, ..self })
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        let simd = simd_level(self.simd_cap)?;
        Clustering::run(recorder, self.measure, |clustering| match self.strategy {
            Strategy::NlnN => nlnn::cluster::<DelaunaySet>(clustering),
            Strategy::NlnNCam => nlnn::cluster::<ShuffleSet>(clustering),
            strategy => engine::cluster_on_cylinder(clustering, strategy, simd),
        })
    }

    /// Whether ghosts come after every real step, and join only real pseudojets until then.
    fn can_replay_areas(&self) -> bool {
        matches!(self.measure.weight, Weight::Inverse | Weight::OneAbove(_))
    }

    fn spec(&self, name: &str, takes_power: bool) -> String {
        let mut spec = format!("{name},R={}", self.radius);
        if takes_power {
            spec += &format!(",p={}", self.p);
        }
        if self.strategy != Strategy::Best {
            spec += &format!(",strategy={}", self.strategy.name());
        }
        spec
    }

    fn description(&self, title: &str, takes_power: bool) -> String {
        let (radius, p) = (SixDigits(self.radius), SixDigits(self.p));
        let power = if takes_power { format!(", p = {p}") } else { String::new() };
        format!("Longitudinally invariant {title} algorithm with R = {radius}{power}")
    }
}

macro_rules! algorithm {
    (
        $(#[$doc:meta])*
        $algorithm:ident { name: $name:literal, title: $title:literal, takes_power: $power:literal }
        $($own_method:item)*
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct $algorithm(Settings);

        impl $algorithm {
            /// The same algorithm, run by another strategy. [`Strategy::NlnNCam`] is an error for
            /// any algorithm but Cambridge/Aachen.
            pub fn with_strategy(self, strategy: Strategy) -> Result<Self, Error> {
                self.0.with_strategy(strategy).map(Self)
            }

            /// The same algorithm, with vector instructions no wider than `level`.
            #[must_use]
            #[doc(hidden)]
            pub fn with_simd_cap(self, level: SimdLevel) -> Self {
                Self(Settings { simd_cap: Some(level), ..self.0 })
            }

            /// The strategy that runs it.
            pub fn strategy(&self) -> Strategy {
                self.0.strategy
            }

            /// The power p in the weight pt^2p.
            pub fn p(&self) -> f64 {
                self.0.p
            }
        }

        impl JetAlgorithm for $algorithm {
            fn description(&self) -> String {
                self.0.description($title, $power)
            }

            fn description_with(&self, recombination: &str) -> String {
                format!("{} and {recombination}", self.description())
            }

            fn spec(&self) -> String {
                self.0.spec($name, $power)
            }

            fn radius(&self) -> f64 {
                self.0.radius
            }

            fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
                self.0.cluster(recorder)
            }

            fn exponent(&self) -> Option<f64> {
                Some(self.0.p)
            }

            fn can_replay_areas(&self) -> bool {
                self.0.can_replay_areas()
            }

            fn exclusive_jets(&self) -> ExclusiveJets {
                if self.0.p < 0.0 { ExclusiveJets::Formal } else { ExclusiveJets::Meaningful }
            }

            $($own_method)*
        }
    };
}

algorithm! {
    /// The kt algorithm, which merges soft particles first: d_ij = min(pt_i², pt_j²)·ΔR²/R².
    ///
    /// Catani, Dokshitzer, Seymour and Webber, Nucl. Phys. B 406 (1993) 187; Ellis and Soper,
    /// Phys. Rev. D 48 (1993) 3160.
    ///
    /// ```
    /// use fastjet_core::{JetDefinition, PseudoJet};
    /// use fastjet_strategies::Kt;
    ///
    /// let particles = [(50.0, 0.0), (10.0, 0.3), (30.0, 3.0)]
    ///     .map(|(pt, phi)| PseudoJet::from_pt_y_phi_m(pt, 0.0, phi, 0.0));
    /// let sequence = JetDefinition::new(Kt::new(1.0)?).cluster(&particles)?;
    /// assert_eq!(sequence.exclusive_jets(2)?.len(), 2);
    /// // The softer pt times the angle.
    /// assert!((sequence.exclusive_dmerge(2)?.sqrt() - 10.0 * 0.3).abs() < 1e-12);
    /// # Ok::<(), fastjet_core::Error>(())
    /// ```
    Kt { name: "kt", title: "kt", takes_power: false }

    fn beam_distance_is_pt2(&self) -> bool {
        true
    }

    fn passive_area_is_voronoi(&self) -> bool {
        true
    }
}

algorithm! {
    /// The Cambridge/Aachen algorithm, which merges by angle alone: d_ij = ΔR²/R².
    ///
    /// Dokshitzer, Leder, Moretti and Webber, JHEP 08 (1997) 001; Wobisch and Wengler,
    /// hep-ph/9907280.
    ///
    /// ```
    /// use fastjet_core::{JetDefinition, PseudoJet};
    /// use fastjet_strategies::CambridgeAachen;
    ///
    /// let particles = [(50.0, 0.0), (10.0, 0.3), (30.0, 3.0)]
    ///     .map(|(pt, phi)| PseudoJet::from_pt_y_phi_m(pt, 0.0, phi, 0.0));
    /// let sequence = JetDefinition::new(CambridgeAachen::new(0.8)?).cluster(&particles)?;
    /// let (harder, softer) = sequence.inclusive_jets(40.0)[0].parents().unwrap();
    /// assert_eq!((harder.index(), softer.index()), (0, 1));
    /// # Ok::<(), fastjet_core::Error>(())
    /// ```
    CambridgeAachen { name: "ca", title: "Cambridge/Aachen", takes_power: false }

    fn with_passive_ghosts(&self, ghost_pt: f64) -> Option<Arc<dyn JetAlgorithm>> {
        let measure = Measure { weight: Weight::OneAbove(ghost_pt * ghost_pt), ..self.0.measure };
        Some(Arc::new(Self(Settings { measure, strategy: Strategy::Best, ..self.0 })))
    }
}

algorithm! {
    /// The anti-kt algorithm, which grows round jets from hard particles:
    /// d_ij = min(1/pt_i², 1/pt_j²)·ΔR²/R².
    ///
    /// Cacciari, Salam and Soyez, JHEP 04 (2008) 063.
    ///
    /// ```
    /// use fastjet_core::{JetDefinition, PseudoJet};
    /// use fastjet_strategies::AntiKt;
    ///
    /// let particles = [(50.0, 0.0), (10.0, 0.3), (30.0, 3.0)]
    ///     .map(|(pt, phi)| PseudoJet::from_pt_y_phi_m(pt, 0.0, phi, 0.0));
    /// let sequence = JetDefinition::new(AntiKt::new(0.4)?).cluster(&particles)?;
    /// assert_eq!(sequence.inclusive_jets(40.0)[0].constituent_indices(), [0, 1]);
    /// # Ok::<(), fastjet_core::Error>(())
    /// ```
    AntiKt { name: "antikt", title: "anti-kt", takes_power: false }

    fn with_passive_ghosts(&self, _ghost_pt: f64) -> Option<Arc<dyn JetAlgorithm>> {
        Some(Arc::new(*self))
    }
}

algorithm! {
    /// The generalised kt algorithm: d_ij = min(pt_i^2p, pt_j^2p)·ΔR²/R².
    ///
    /// ```
    /// use fastjet_core::{JetDefinition, PseudoJet};
    /// use fastjet_strategies::GenKt;
    ///
    /// let particles = [(50.0, 0.0), (10.0, 0.3), (30.0, 3.0)]
    ///     .map(|(pt, phi)| PseudoJet::from_pt_y_phi_m(pt, 0.0, phi, 0.0));
    /// let sequence = JetDefinition::new(GenKt::new(0.4, 0.5)?).cluster(&particles)?;
    /// assert_eq!(sequence.inclusive_jets(0.0).len(), 2);
    /// # Ok::<(), fastjet_core::Error>(())
    /// ```
    GenKt { name: "genkt", title: "generalised kt", takes_power: true }
}

impl Kt {
    /// The algorithm with radius R, which must be positive and at most 1000.
    pub fn new(radius: f64) -> Result<Self, Error> {
        Settings::new(radius, 1.0).map(Self)
    }
}

impl CambridgeAachen {
    /// The algorithm with radius R, which must be positive and at most 1000.
    pub fn new(radius: f64) -> Result<Self, Error> {
        Settings::new(radius, 0.0).map(Self)
    }
}

impl AntiKt {
    /// The algorithm with radius R, which must be positive and at most 1000.
    pub fn new(radius: f64) -> Result<Self, Error> {
        Settings::new(radius, -1.0).map(Self)
    }
}

impl GenKt {
    /// The algorithm with radius R, which must be positive and at most 1000, and power `p`.
    pub fn new(radius: f64, p: f64) -> Result<Self, Error> {
        Settings::new(radius, p).map(Self)
    }

    /// Clusters the recorder's event with a radius for each pseudojet, for an algorithm of your own
    /// such as variable R. `radius2` gives its square r², which counts as R² if it is larger.
    ///
    /// The distances are d_ij = min(w_i, w_j)·ΔR² and d_iB = w_i·r_i², with w = pt^2p. They are
    /// recorded as they are, without a division by R².
    pub fn cluster_with_radii(
        &self,
        recorder: &mut Recorder<'_>,
        radius2: impl Fn(&PseudoJet) -> f64,
    ) -> Result<(), Error> {
        let (simd, measure) = (simd_level(self.0.simd_cap)?, self.0.measure);
        Clustering::run(recorder, Measure { normalisation: 1.0, ..measure }, |clustering| {
            engine::cluster_on_tiles(clustering, Strategy::Best, &radius2, simd)
        })
    }
}
