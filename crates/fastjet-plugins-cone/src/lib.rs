//! Cone jet algorithms, and the other hadron-collider plugins of FastJet.
//!
//! Each is a [`JetAlgorithm`](fastjet_core::JetAlgorithm), and gives the jets of FastJet's plugin
//! of the same name.

mod composite;
mod experiments;
mod room;
mod siscone;

pub use composite::{GridJet, NestedDefinitions};
pub use experiments::{
    AtlasCone, CdfJetClu, CdfMidPoint, CmsIterativeCone, ConeError, D0RunICone, D0RunIICone,
    MidPointScale, PxCone, PxConeMode, TrackJet,
};
pub use siscone::{
    SisCone, SisConeExtras, SisConeScale, SisConeUserScale, SphericalSisCone,
    SphericalSisConeScale, StableCone,
};
