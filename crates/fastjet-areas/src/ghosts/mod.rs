//! Ghosts: particles so soft that they trace a jet's area without changing the jet.

mod grid;
mod random;
mod spec;

pub(crate) use grid::Ghost;
pub use grid::GhostGrid;
pub use random::{FastJetRandom, GhostRandom};
pub use spec::{GhostPlacement, GhostRegion, GhostSpec};
