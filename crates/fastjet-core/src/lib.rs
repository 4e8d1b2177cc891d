//! The vocabulary of jet finding, without any particular algorithm.
//!
//! A [`JetDefinition`] pairs a [`JetAlgorithm`] with a [`Recombiner`]. It clusters [`PseudoJet`]s
//! into a [`ClusterSequence`], which hands out [`Jet`]s. Every algorithm, yours included, writes
//! its steps to a [`Recorder`].
//!
//! ```
//! use fastjet_core::{Error, JetAlgorithm, JetDefinition, PseudoJet, Recorder};
//!
//! /// Sums the whole event into one jet.
//! #[derive(Debug)]
//! struct Everything;
//!
//! impl JetAlgorithm for Everything {
//!     fn description(&self) -> String {
//!         "the whole event as one jet".into()
//!     }
//!
//!     fn radius(&self) -> f64 {
//!         1000.0
//!     }
//!
//!     fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
//!         recorder.record_jet(0..recorder.particles().len(), 0.0)?;
//!         Ok(())
//!     }
//! }
//!
//! let particles = [PseudoJet::new(3.0, 0.0, 0.0, 3.0), PseudoJet::new(0.0, 4.0, 0.0, 4.0)];
//! let sequence = JetDefinition::new(Everything).cluster(&particles)?;
//! assert_eq!(sequence.inclusive_jets(0.0)[0].pt(), 5.0);
//! # Ok::<(), Error>(())
//! ```

mod algorithm;
#[cfg(feature = "parallel")]
mod batch;
mod definition;
mod error;
mod format;
mod from_text;
mod prefetch;
mod pseudojet;
mod recombiner;
mod selector;
mod sequence;
mod spare;
mod workspace;

pub use algorithm::{ExclusiveJets, Geometry, JetAlgorithm};
#[cfg(feature = "parallel")]
pub use batch::{EventError, cluster_events, map_events};
pub use definition::JetDefinition;
pub use error::{Error, check_parameter};
pub use format::SixDigits;
#[doc(hidden)]
pub use from_text::TextParser;
#[doc(hidden)]
pub use pseudojet::MomentumBatch;
pub use pseudojet::{
    FourMomentum, PseudoJet, sorted_by_e, sorted_by_pt, sorted_by_pz, sorted_by_rapidity,
};
pub use recombiner::{Recombiner, Scheme};
pub use selector::{Criterion, Selector, SelectorError};
#[doc(hidden)]
pub use sequence::Leaves;
pub use sequence::{ClusterSequence, Constituents, Jet, Recorder, Step};
#[doc(hidden)]
pub use spare::keep_pages_for;
pub use workspace::Workspace;

/// The name and version of this library.
pub const VERSION: &str = concat!("fastjet for Rust ", env!("CARGO_PKG_VERSION"));
