//! Tools that measure a jet. They ignore explicit ghosts.

mod angularity;
mod constituents;
mod correlator;
mod lund;
mod observable;
mod power;
mod splitting_scale;
mod subjets;
mod tau;

pub use angularity::Angularity;
pub use correlator::{CorrelatorMeasure, EnergyCorrelator};
pub use lund::{LundDeclustering, LundGenerator};
pub use observable::Observable;
pub use splitting_scale::SplittingScale;
pub use tau::{NSubjettiness, TauAxes, TauComponents, TauMeasure};

/// The squared angle between two unit vectors, from their squared distance. Unlike an arccosine,
/// this is accurate at small angles.
pub(crate) fn angle2_of_chord2(chord2: f64) -> f64 {
    let angle = 2.0 * libm::asin((0.5 * chord2.sqrt()).min(1.0));
    angle * angle
}
