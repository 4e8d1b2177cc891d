//! What people use from fastjet-contrib besides the tools of `fastjet-tools`.
//!
//! | kind | names |
//! |---|---|
//! | Jet flavour | [`Flavoured`] (IFN, CMP, GHS and SDF), [`Flavour`] |
//! | Algorithms | [`VariableR`], [`XCone`], [`NJettiness`], [`Centauro`] with its [`BreitFrame`] |
//! | Groomers | [`RecursiveSoftDrop`], [`BottomUpSoftDrop`] |
//! | Observables | [`IteratedSoftDrop`], [`SecondaryLund`], [`EeLund`] |
//!
//! ```
//! use fastjet_contrib::Flavoured;
//! use fastjet_core::PseudoJet;
//! use fastjet_strategies::AntiKt;
//!
//! // A gluon jet catches one of a soft pair of b quarks.
//! let massless = |pt, y| PseudoJet::from_pt_y_phi_m(pt, y, 1.0, 0.0);
//! let particles = [massless(100.0, 0.0), massless(1.0, 0.3), massless(1.1, 0.6)];
//! let pdg_ids = [21, 5, -5];
//!
//! let ifn = Flavoured::ifn(AntiKt::new(0.4)?.into(), 2.0, 1.0)?;
//! let sequence = ifn.cluster(&particles, &pdg_ids)?;
//! let jets = sequence.inclusive_jets(20.0);
//! assert_eq!(jets[0].constituent_indices(), [0, 1]);
//! assert_eq!(ifn.flavours(&jets, &pdg_ids)?[0].unwrap().counts(), [0; 6]);
//! # Ok::<(), fastjet_tools::ToolError>(())
//! ```
//!
//! All of it is written against the public interface of the other crates, so each file is also an
//! example of an algorithm or a tool of your own.

mod breit_frame;
mod centauro;
mod ee_lund;
mod flavour;
mod jettiness;
mod numbers;
mod secondary_lund;
mod soft_drop;
mod variable_r;

pub use breit_frame::BreitFrame;
pub use centauro::{Centauro, LabCentauro};
pub use ee_lund::{EeLund, EeLundDeclustering};
pub use flavour::{CmpCorrection, CmpScale, Flavour, Flavoured, Quark};
pub use jettiness::{EventTau, NJettiness, XCone};
pub use secondary_lund::{LeadingEmission, SecondaryLund};
pub use soft_drop::{BottomUpSoftDrop, DropCondition, IteratedSoftDrop, RecursiveSoftDrop};
pub use variable_r::VariableR;
