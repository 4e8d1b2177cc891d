//! The stages that an event goes through: `select`, then pile-up removal in `particles`, then
//! `cut`, `ghosts` and `report`. Clustering, areas and subtraction are those of `fastjet-areas`.

mod cut;
mod ghosts;
mod particle_fields;
mod particles;
mod report;
mod select;

pub use cut::JetCut;
pub(crate) use cut::{Acceptance, Found};
pub(crate) use ghosts::catch_ghosts;
pub(crate) use particle_fields::ParticleField;
pub(crate) use particles::Particles;
pub(crate) use report::{Report, is_reserved};
pub(crate) use select::select;
