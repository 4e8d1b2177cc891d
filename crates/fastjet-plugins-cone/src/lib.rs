//! Cone jet algorithms, and the other hadron-collider plugins of FastJet.
//!
//! Each is a [`JetAlgorithm`](fastjet_core::JetAlgorithm), and gives the jets of FastJet's plugin
//! of the same name.

mod siscone;

pub use siscone::{
    SisCone, SisConeExtras, SisConeScale, SisConeUserScale, SphericalSisCone,
    SphericalSisConeScale, StableCone,
};
