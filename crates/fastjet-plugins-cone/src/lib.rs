//! Cone jet algorithms, and the other hadron-collider plugins of FastJet.
//!
//! Each is a [`JetAlgorithm`](fastjet_core::JetAlgorithm), and gives the jets of FastJet's plugin
//! of the same name.

mod composite;
mod siscone;

pub use composite::{GridJet, NestedDefinitions};
pub use siscone::{
    SisCone, SisConeExtras, SisConeScale, SisConeUserScale, SphericalSisCone,
    SphericalSisConeScale, StableCone,
};
