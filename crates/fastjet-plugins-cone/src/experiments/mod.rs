//! The seeded cones that experiments have used, each with FastJet's jets to the last oddity.
//!
//! Sums run in a prescribed order and formulas are bracketed as in the originals, because rounding
//! decides which side of a cone's edge a particle falls on.

mod atlas;
mod cms;
mod d0;
mod jetclu;
mod midpoint;
mod pxcone;
mod shared;
mod trackjet;

pub use atlas::AtlasCone;
pub use cms::CmsIterativeCone;
pub use d0::{D0RunICone, D0RunIICone};
pub use jetclu::CdfJetClu;
pub use midpoint::{CdfMidPoint, MidPointScale};
pub use pxcone::{PxCone, PxConeMode};
pub use shared::ConeError;
pub use trackjet::TrackJet;
