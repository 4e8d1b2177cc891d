//! Algorithms and tools as text: `NAME[,key=value]...`.
//!
//! A [`Registry`] holds an [`Entry`] for each name: its keys, and how to build the thing from their
//! [`Values`]. Parsing, listings and help all read it, so whatever you [add](Registry::add) is
//! treated like what comes with the library.
//!
//! ```
//! use fastjet_core::JetDefinition;
//! use fastjet_registry::{Entry, Key, Registry};
//! use fastjet_strategies::GenKt;
//!
//! const HALF_KT: Entry<JetDefinition> =
//!     Entry::new("halfkt", "half-kt", &[Key::with_default("R", "0.4")], |values| {
//!         Ok(GenKt::new(values.number("R")?, 0.5)?.into())
//!     });
//!
//! let mut registry = Registry::default();
//! registry.add(HALF_KT)?;
//! assert_eq!(registry.parse::<JetDefinition>("halfkt,R=1")?.radius(), 1.0);
//! # Ok::<(), fastjet_registry::ParseError>(())
//! ```

mod algorithms;
#[cfg(feature = "areas")]
mod areas;
mod brackets;
#[cfg(feature = "contrib")]
mod contrib;
mod entry;
mod error;
mod registry;
#[cfg(feature = "tools")]
mod tools;
mod values;

pub use algorithms::{AlgorithmInfo, KeyInfo, algorithms, parse_definition};
#[cfg(feature = "areas")]
pub use areas::{parse_area, parse_rho};
pub use entry::{Entry, Key, Safety};
pub use error::ParseError;
pub use registry::{Named, Registry};
#[cfg(feature = "tools")]
pub use tools::{GhostSource, parse_groomer, parse_observable, parse_pileup};
pub use values::Values;
