//! Jet substructure: grooming, tagging, jet shapes and particle-level pile-up removal.
//!
//! Every tool takes [`AnyJet`]: a jet of any algorithm, a list of particles, or the result of
//! another tool. One that makes a jet gives a [`CompositeJet`], whose constituents still know their
//! place in the event.
//!
//! ```
//! use fastjet_core::{JetDefinition, PseudoJet};
//! use fastjet_strategies::AntiKt;
//! use fastjet_tools::{EnergyCorrelator, SoftDrop};
//!
//! let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
//! let particles = [massless(2.0, 0.6, 1.0), massless(300.0, 0.0, 1.0), massless(100.0, 0.0, 1.4)];
//! let sequence = JetDefinition::new(AntiKt::new(0.8)?).cluster(&particles)?;
//! let jet = sequence.inclusive_jets(200.0)[0];
//!
//! let groomed = SoftDrop::new(0.0, 0.1)?.apply(jet)?;
//! assert_eq!(groomed.jet.constituent_indices(), [1, 2]);
//! assert!((groomed.zg() - 0.25).abs() < 1e-12);
//! assert_eq!(EnergyCorrelator::d2(1.0)?.value(&groomed)?, 0.0);
//! # Ok::<(), fastjet_tools::ToolError>(())
//! ```
//!
//! | kind | tools |
//! |---|---|
//! | Jet handling | [`Reclustered`], [`CompositeJet::join`], [`Boost`], [`match_jets`] |
//! | Groomers | [`SoftDrop`], [`Filter`], [`Pruner`] |
//! | Taggers | [`MassDropTagger`], [`JhTopTagger`] |
//! | Observables | [`NSubjettiness`], [`EnergyCorrelator`], [`LundGenerator`], [`SplittingScale`], [`Angularity`] |
//! | Whole events | [`EventShape`] |
//! | Pile-up | [`SoftKiller`], [`ConstituentSubtractor`], [`IterativeSubtractor`] |
//! | Chosen at run time | [`Groomer`], [`Observable`], [`EventObservable`], [`PileupRemover`] |
//! | Your own | [`Groom`], [`Observable::new`], [`RemovePileup`], [`Annotate`] |

mod annotate;
mod columns;
mod error;
mod event;
mod groom;
mod jet;
mod observe;
mod pileup;
mod tag;

pub use annotate::{Annotate, Annotated};
pub use error::ToolError;
pub use event::{EventObservable, EventShape};
pub use groom::{
    Filter, Filtered, Groom, Groomed, Groomer, Pruned, Pruner, RecursionChoice, SoftDrop,
    SoftDropped, Splitting, SymmetryMeasure,
};
#[doc(hidden)]
pub use jet::Memo;
pub use jet::{AnyJet, Boost, CompositeJet, Constituent, ParticleData, Reclustered, match_jets};
pub use observe::{
    Angularity, CorrelatorMeasure, EnergyCorrelator, LundDeclustering, LundGenerator,
    NSubjettiness, Observable, SplittingScale, TauAxes, TauComponents, TauMeasure,
};
pub use pileup::{
    CleanedEvent, ConstituentSubtractor, IterativeSubtractor, PileupRemover, RemovePileup,
    SoftKiller,
};
pub use tag::{JhTopTagger, MassDropTag, MassDropTagger, TopTag};
