//! The sequential recombination algorithms, and the strategies that run them.
//!
//! ```
//! use fastjet_core::{JetDefinition, PseudoJet};
//! use fastjet_strategies::AntiKt;
//!
//! let particles = [
//!     PseudoJet::new(99.0, 0.1, 0.0, 100.0),
//!     PseudoJet::new(4.0, -0.1, 0.0, 5.0),
//!     PseudoJet::new(-99.0, 0.0, 0.0, 99.0),
//! ];
//! let sequence = JetDefinition::new(AntiKt::new(0.4)?).cluster(&particles)?;
//! assert_eq!(sequence.inclusive_jets(20.0).len(), 2);
//! # Ok::<(), fastjet_core::Error>(())
//! ```
//!
//! # The rule, ties included
//!
//! Each pseudojet has a weight w and proposes one step, at the cost w·min(ΔR², R²): to merge with
//! its nearest neighbour if that is closer than R, and otherwise to become a jet. The cheapest
//! step is taken. This is the usual d_ij = min(w_i, w_j)·ΔR²/R², because the closest pair is
//! proposed by the partner with the smaller weight.
//!
//! Of equally cheap proposals the youngest pseudojet's wins, and of equally near neighbours the
//! oldest is chosen. Age is the index in the sequence: particles in input order, then the results
//! of merges. So every [`Strategy`] and [`SimdLevel`] gives the same history, bit for bit.

mod clustering;
mod ee;
mod engine;
mod neighbours;
mod nlnn;
mod pp;
mod priority;
mod strategy;
mod weight;

#[doc(hidden)]
pub use clustering::locate;
pub use ee::{EeGenKt, EeKt};
#[doc(hidden)]
pub use engine::{SketchColumns, Sketches};
pub use fastjet_geometry::{InvalidSimdCap, SimdLevel};
pub use neighbours::{Metric, PairStep, cluster_by};
pub use pp::{AntiKt, CambridgeAachen, GenKt, Kt};
pub use strategy::Strategy;
