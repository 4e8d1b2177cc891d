//! The two variants as users see them.

use super::settings::{Settings, check_cut};
use super::surface::Surface;
use super::{SisConeScale, SisConeUserScale, SphericalSisConeScale, clustering};
use fastjet_core::{Error, ExclusiveJets, Geometry, JetAlgorithm, Recorder};
use fastjet_geometry::SimdLevel;
use std::sync::Arc;

macro_rules! variant {
    (
        $(#[$doc:meta])*
        $algorithm:ident { scale: $scale:ident, hardness: $hardness:literal, cut: $with_cut:ident }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub struct $algorithm(Settings<$scale>);

        impl $algorithm {
            /// The largest event that it accepts, ghosts included.
            pub const MAX_PARTICLES: usize = clustering::MAX_PARTICLES;

            /// The algorithm with a cone radius in (0, π/2) and an overlap threshold in (0, 1).
            ///
            /// Two protojets merge if they share at least the fraction `overlap` of the softer
            /// one, and are split otherwise. The usual choice is 0.75.
            pub fn new(radius: f64, overlap: f64) -> Result<Self, Error> {
                Settings::new(radius, overlap).map(Self)
            }

            /// Limits how often the particles outside all stable cones are searched for more.
            /// The default, 0, sets no limit.
            #[must_use]
            pub fn with_max_passes(self, max_passes: usize) -> Self {
                Self(Settings { max_passes, ..self.0 })
            }

            #[doc = concat!("Discards protojets with less ", $hardness, " than `cut`, whether")]
            /// they are stable cones or come from a split or merge.
            pub fn $with_cut(self, cut: f64) -> Result<Self, Error> {
                let protojet_cut = check_cut(<$scale>::NAMES.protojet_cut, cut)?;
                Ok(Self(Settings { protojet_cut, ..self.0 }))
            }

            /// Orders the protojets by another scale.
            #[must_use]
            pub fn with_scale(self, scale: $scale) -> Self {
                Self(Settings { scale, user_scale: None, ..self.0 })
            }

            /// Ends the split-merge once no protojet reaches this scale.
            pub fn with_stopping_scale(self, scale: f64) -> Result<Self, Error> {
                Ok(Self(Settings { stopping_scale: check_cut("stop_scale", scale)?, ..self.0 }))
            }

            #[doc = concat!("In a split, divides the distance to each axis by ", $hardness, "² of")]
            /// its protojet, so that the harder one takes more.
            #[must_use]
            pub fn with_weighted_splitting(self, weighted_splitting: bool) -> Self {
                Self(Settings { weighted_splitting, ..self.0 })
            }

            /// Replaces the split-merge: the stable cone with the largest scale becomes a jet, and
            /// the search starts again without its particles. Each pass gives one jet.
            #[must_use]
            pub fn with_progressive_removal(self, progressive_removal: bool) -> Self {
                let user_scale = self.0.user_scale.filter(|_| progressive_removal);
                Self(Settings { progressive_removal, user_scale, ..self.0 })
            }

            /// Turns on [progressive removal](Self::with_progressive_removal), in your own order.
            #[must_use]
            pub fn with_progressive_removal_by(self, scale: impl SisConeUserScale) -> Self {
                let user_scale = Some(Arc::new(scale) as _);
                Self(Settings { progressive_removal: true, user_scale, ..self.0 })
            }

            /// Builds each jet's momentum with the definition's recombiner, and not as the sum of
            /// its particles. The constituents stay the same.
            #[must_use]
            pub fn with_definition_recombiner(self, uses_recombiner: bool) -> Self {
                Self(Settings { uses_recombiner, ..self.0 })
            }

            /// Keeps the stable cones in the [`Workspace`](fastjet_core::Workspace). If the next
            /// caching definition to run there has the same particles, radius and pass limit, it
            /// repeats only the split-merge. That makes a scan of overlap thresholds cheap.
            #[must_use]
            pub fn with_caching(self, caching: bool) -> Self {
                Self(Settings { caching, ..self.0 })
            }

            /// The same algorithm, with vector instructions no wider than `level`.
            #[must_use]
            #[doc(hidden)]
            pub fn with_simd_cap(self, level: SimdLevel) -> Self {
                Self(Settings { simd_cap: Some(level), ..self.0 })
            }

            /// The overlap threshold.
            pub fn overlap(&self) -> f64 {
                self.0.overlap
            }
        }

        impl JetAlgorithm for $algorithm {
            fn description(&self) -> String {
                self.0.description()
            }

            fn spec(&self) -> String {
                self.0.spec()
            }

            fn radius(&self) -> f64 {
                self.0.radius
            }

            fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
                clustering::cluster(&self.0, recorder)
            }

            fn geometry(&self) -> Geometry {
                <$scale>::GEOMETRY
            }

            fn exclusive_jets(&self) -> ExclusiveJets {
                ExclusiveJets::Undefined
            }

            fn with_passive_ghosts(&self, ghost_pt: f64) -> Option<Arc<dyn JetAlgorithm>> {
                Some(Arc::new(Self(Settings { ghost_scale: Some(ghost_pt), ..self.0.clone() })))
            }
        }
    };
}

variant! {
    /// SISCone, the seedless infrared-safe cone algorithm of G. P. Salam and G. Soyez,
    /// JHEP 05 (2007) 086.
    ///
    /// It finds every stable cone: every set of particles that is exactly what lies within R of
    /// the set's own rapidity and azimuth. Cones that overlap are then split or merged. Particles
    /// with |pz| ≥ E stay unclustered. [`SisConeExtras`](super::SisConeExtras) has the cones.
    ///
    /// ```
    /// use fastjet_core::{JetDefinition, PseudoJet};
    /// use fastjet_plugins_cone::SisCone;
    ///
    /// let particles = [(50.0, 0.0), (40.0, 1.0), (30.0, 3.0)]
    ///     .map(|(pt, phi)| PseudoJet::from_pt_y_phi_m(pt, 0.0, phi, 0.0));
    /// let sequence = JetDefinition::new(SisCone::new(0.7, 0.75)?).cluster(&particles)?;
    /// let jets = sequence.inclusive_jets(20.0);
    /// assert_eq!(jets[0].constituent_indices(), [0, 1]);
    /// assert_eq!(jets[1].constituent_indices(), [2]);
    /// # Ok::<(), fastjet_core::Error>(())
    /// ```
    SisCone { scale: SisConeScale, hardness: "pt", cut: with_protojet_ptmin }
}

variant! {
    /// [`SisCone`] for e⁺e⁻ collisions, with angles between three-momenta in place of ΔR and
    /// energy in place of pt.
    ///
    /// A particle without three-momentum is an error.
    ///
    /// ```
    /// use fastjet_core::{JetDefinition, PseudoJet};
    /// use fastjet_plugins_cone::SphericalSisCone;
    ///
    /// let particles = [[0.0, 0.0, 9.0, 9.0], [3.0, 0.0, 4.0, 5.0], [0.0, 0.0, -8.0, 8.0]];
    /// let definition = JetDefinition::new(SphericalSisCone::new(0.7, 0.75)?);
    /// let sequence = definition.cluster(&particles.map(PseudoJet::from))?;
    /// assert_eq!(sequence.inclusive_jets(0.0)[0].e(), 14.0);
    /// # Ok::<(), fastjet_core::Error>(())
    /// ```
    SphericalSisCone { scale: SphericalSisConeScale, hardness: "E", cut: with_protojet_emin }
}
