//! What tools take and give.

mod any;
mod boost;
mod composite;
mod constituent;
mod matching;
mod memo;
mod recluster;

pub use any::{AnyJet, ParticleData};
pub use boost::Boost;
pub use composite::CompositeJet;
pub use constituent::Constituent;
pub use matching::match_jets;
pub use memo::Memo;
pub use recluster::Reclustered;

pub(crate) use any::{Ghosts, Members, USUAL_SIZE, result_is_jet};
pub(crate) use memo::Shared;
pub(crate) use recluster::whole_jet_by_angle;

/// The radius that puts all constituents into one jet, but for massless ones along the beam.
pub(crate) const WHOLE_JET: f64 = 1000.0;

/// A fraction, which is 0 where there is nothing to divide by.
pub(crate) fn ratio(numerator: f64, denominator: f64) -> f64 {
    if denominator == 0.0 { 0.0 } else { numerator / denominator }
}
