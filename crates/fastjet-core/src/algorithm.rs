use crate::{Error, Recorder};
use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

/// A jet algorithm. The native ones, the plugins and your own all implement this.
///
/// The [crate's front page](crate) has an example.
pub trait JetAlgorithm: Any + Debug + Send + Sync {
    /// The algorithm and its parameters in words.
    fn description(&self) -> String;

    /// The typical radius of a jet, which sets the scale for areas.
    fn radius(&self) -> f64;

    /// Clusters the recorder's particles and records every step.
    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error>;

    /// The algorithm as `name,key=value,...`. For those that ship with the library, this text
    /// parses back to the same algorithm.
    fn spec(&self) -> String {
        self.description()
    }

    /// The description of a whole definition, given that of its recombiner.
    fn description_with(&self, _recombination: &str) -> String {
        self.description()
    }

    /// The surface on which the algorithm measures angles.
    fn geometry(&self) -> Geometry {
        Geometry::Cylinder
    }

    /// The p in d_ij = min(pt_i^2p, pt_j^2p)·ΔR²/R², if the algorithm takes just the steps that
    /// this distance orders: 1 for kt, 0 for Cambridge/Aachen and −1 for anti-kt.
    ///
    /// Areas and tools choose their shortcuts by it, so an e⁺e⁻ algorithm has none.
    fn exponent(&self) -> Option<f64> {
        None
    }

    /// Whether ghosts neither move a real pseudojet nor merge with each other while one is left, as
    /// in anti-kt. With an [`exponent`](Self::exponent) of −1 or 0, active areas are then read off
    /// the history without ghosts.
    fn can_replay_areas(&self) -> bool {
        self.exponent() == Some(-1.0)
    }

    /// Whether its passive area is to be taken from Voronoi cells, as FastJet takes that of kt.
    fn passive_area_is_voronoi(&self) -> bool {
        false
    }

    /// What stopping the history early means.
    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Formal
    }

    /// Whether the distance of a beam step is the jet's pt², as for kt. The cut on inclusive jets
    /// then applies to that distance, as FastJet's does, which can differ in the last bit.
    fn beam_distance_is_pt2(&self) -> bool {
        false
    }

    /// A variant of the algorithm in which particles softer than `ghost_pt` end up in the jet that
    /// each would join if it were the only one. Offering it makes passive areas fast.
    fn with_passive_ghosts(&self, _ghost_pt: f64) -> Option<Arc<dyn JetAlgorithm>> {
        None
    }
}

/// The surface on which an algorithm measures angles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Geometry {
    /// Rapidity and azimuth, for hadron colliders. Jets rank by pt.
    Cylinder,
    /// Directions in space, for e⁺e⁻ colliders. Jets rank by energy.
    Sphere,
}

/// What stopping an algorithm's history early means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExclusiveJets {
    /// The steps resolve the event ever more coarsely, as for kt and Cambridge/Aachen.
    Meaningful,
    /// They can be computed, but rarely mean anything, as for anti-kt.
    Formal,
    /// The order of the steps is mere bookkeeping, as for a cone. Asking for them is an error.
    Undefined,
}
