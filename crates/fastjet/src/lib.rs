//! Jet finding for particle physics: FastJet's jets, many times faster.
//!
//! ```
//! use fastjet::prelude::*;
//!
//! let particles = [
//!     PseudoJet::new(99.0, 0.1, 0.0, 100.0),
//!     PseudoJet::new(4.0, -0.1, 0.0, 5.0),
//!     PseudoJet::new(-99.0, 0.0, 0.0, 99.0),
//! ];
//! let definition = JetDefinition::new(AntiKt::new(0.4)?);
//! let sequence = definition.cluster(&particles)?;
//! let jets = sorted_by_pt(sequence.inclusive_jets(20.0));
//! assert_eq!(jets[0].pt(), 103.0);
//! assert_eq!(jets[0].constituent_indices(), [0, 1]);
//! # Ok::<(), fastjet::Error>(())
//! ```
//!
//! [`parse_definition`] reads a definition from text, such as `antikt,R=0.4`. The module `analysis`
//! takes whole events to several kinds of jet, with their areas, grooming and observables.

#[cfg(feature = "tools")]
pub use fastjet_analysis as analysis;
#[cfg(feature = "tools")]
pub use fastjet_analysis::{
    AnalysedEvent, Analysis, AnalysisError, AnalysisSteps, JetCut, Plan, Settings,
};
#[cfg(feature = "areas")]
pub use fastjet_areas::*;
#[cfg(feature = "contrib")]
pub use fastjet_contrib as contrib;
pub use fastjet_core::*;
pub use fastjet_event as event;
#[cfg(feature = "io")]
pub use fastjet_io as io;
#[cfg(feature = "cones")]
pub use fastjet_plugins_cone::*;
#[cfg(feature = "ee")]
pub use fastjet_plugins_ee::*;
pub use fastjet_registry as registry;
pub use fastjet_registry::{
    AlgorithmInfo, KeyInfo, ParseError, Registry, Safety, algorithms, parse_definition,
};
#[cfg(feature = "areas")]
pub use fastjet_registry::{parse_area, parse_rho};
#[cfg(feature = "tools")]
pub use fastjet_registry::{parse_groomer, parse_observable, parse_pileup};
pub use fastjet_strategies::*;
#[cfg(feature = "tools")]
pub use fastjet_tools::*;

/// The names that most programs need.
pub mod prelude {
    pub use crate::{
        AntiKt, CambridgeAachen, ClusterSequence, EeGenKt, EeKt, GenKt, Jet, JetDefinition, Kt,
        PseudoJet, Scheme, Selector, Strategy, parse_definition, sorted_by_e, sorted_by_pt,
    };
    #[cfg(feature = "areas")]
    pub use crate::{
        AreaDefinition, AreaJet, AreaSequence, GhostSpec, GridMedianEstimator, JetMedianEstimator,
        Subtractor,
    };
    #[cfg(feature = "tools")]
    pub use crate::{
        CompositeJet, EnergyCorrelator, Filter, LundGenerator, NSubjettiness, Pruner, SoftDrop,
        SoftKiller, TauAxes, TauMeasure,
    };
}
