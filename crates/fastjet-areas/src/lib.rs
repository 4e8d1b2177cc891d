//! Jet areas, the density of the background, and its subtraction.
//!
//! An [`AreaDefinition`] clusters an event into an [`AreaSequence`], whose [`AreaJet`]s know their
//! areas. A [`JetMedianEstimator`] or a [`GridMedianEstimator`] measures the event's
//! [`Background`], and a [`Subtractor`] takes it out of jets. An [`AreaPipeline`] does all three.
//!
//! ```
//! use fastjet_areas::{AreaDefinition, GridMedianEstimator, Subtractor};
//! use fastjet_core::{JetDefinition, PseudoJet};
//! use fastjet_strategies::AntiKt;
//!
//! // One particle of 100 GeV, on an even carpet of 20 GeV to the unit of area.
//! let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
//! let carpet = (-2000..2000).map(f64::from).map(|i| massless(0.1257, i / 1000.0, 2.39996 * i));
//! let particles: Vec<_> = carpet.chain([massless(100.0, 0.0, 1.0)]).collect();
//!
//! let definition = JetDefinition::new(AntiKt::new(0.6)?);
//! let event_number = 0;
//! let sequence = AreaDefinition::default().cluster(&definition, &particles, event_number)?;
//! let background = GridMedianEstimator::new(2.0, 0.5)?.estimate(&particles)?;
//!
//! let jet = sequence.inclusive_jets(50.0)[0];
//! let subtracted = Subtractor::new(background).subtract(jet)?;
//! assert!(jet.pt() > 120.0 && (subtracted.pt() - 100.0).abs() < 2.0);
//! # Ok::<(), fastjet_areas::AreaError>(())
//! ```

mod background;
mod definition;
mod error;
mod ghosts;
mod history;
mod jet;
mod measure;
mod pipeline;
mod sequence;

#[doc(hidden)]
pub use background::TileGrid;
pub use background::{
    AreaMeasure, Background, GridMedianEstimator, JetList, JetMedianEstimator, Parabola,
    QuantileRule, Rescaling, Subtractor,
};
pub use definition::{AreaDefinition, AreaType};
pub use error::{AreaError, AreaWarning};
pub use ghosts::{FastJetRandom, GhostGrid, GhostPlacement, GhostRandom, GhostRegion, GhostSpec};
pub use history::{JetHistory, MeasuredJet};
pub use jet::AreaJet;
pub use pipeline::{AreaPipeline, GhostOrder, MeasuredEvent, RhoDefinition, Subtraction};
pub use sequence::AreaSequence;
