//! SISCone, the seedless infrared-safe cone of Salam and Soyez, JHEP 05 (2007) 086.
//!
//! [`search`] finds the stable cones, [`split_merge`] resolves their overlaps, and [`clustering`]
//! joins the two. All of it is written once for the two [`surface`]s.

mod algorithm;
mod clustering;
mod cylinder;
mod extras;
mod lists;
mod protojet;
mod queue;
mod scale;
mod search;
mod settings;
mod sphere;
mod split_merge;
mod surface;

pub use algorithm::{SisCone, SphericalSisCone};
pub use cylinder::SisConeScale;
pub use extras::{SisConeExtras, StableCone};
pub use settings::SisConeUserScale;
pub use sphere::SphericalSisConeScale;
