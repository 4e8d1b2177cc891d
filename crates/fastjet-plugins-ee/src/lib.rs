//! The jet algorithms for e⁺e⁻ colliders that FastJet has as plugins.
//!
//! ```
//! use fastjet_core::{JetDefinition, PseudoJet};
//! use fastjet_plugins_ee::Jade;
//!
//! let particles = [
//!     PseudoJet::new(0.0, 3.0, 4.0, 5.0),
//!     PseudoJet::new(0.0, 0.0, 40.0, 40.0),
//!     PseudoJet::new(0.0, -3.0, -44.0, 45.0),
//! ];
//! let sequence = JetDefinition::new(Jade::new()).cluster(&particles)?;
//! assert_eq!(sequence.exclusive_jets_ycut(0.05)?.len(), 2);
//! # Ok::<(), fastjet_core::Error>(())
//! ```
//!
//! In all of them a pseudojet without three-momentum pairs with nothing, and becomes its own jet.

mod cambridge;
mod direction;
mod jade;
mod valencia;

pub use cambridge::EeCambridge;
pub use jade::{Jade, JadeStrategy};
pub use valencia::Valencia;
