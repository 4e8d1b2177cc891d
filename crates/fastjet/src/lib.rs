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
//! The names below are in alphabetical order. By topic, with the ones to start from in bold:
//!
//! # Clustering
//!
//! | topic | names |
//! |---|---|
//! | Momenta | **[`PseudoJet`]**, [`FourMomentum`], [`sorted_by_pt`], [`sorted_by_e`], [`sorted_by_pz`], [`sorted_by_rapidity`] |
//! | Definitions | **[`JetDefinition`]**, [`Scheme`], [`Strategy`] |
//! | Results | **[`ClusterSequence`]**, **[`Jet`]**, [`Constituents`], [`Step`] |
//! | Cuts | **[`Selector`]**, [`Criterion`] |
//! | Many events | [`Workspace`], [`cluster_events`], [`map_events`] |
//! | The library | [`VERSION`], [`SimdLevel`], [`SixDigits`], [`prelude`] |
//!
//! # Algorithms
//!
//! | family | feature | names |
//! |---|---|---|
//! | Hadron colliders | | **[`AntiKt`]**, [`Kt`], [`CambridgeAachen`], [`GenKt`] |
//! | e⁺e⁻ | | **[`EeKt`]**, [`EeGenKt`] |
//! | More for e⁺e⁻ | `ee` | [`Jade`], [`JadeStrategy`], [`EeCambridge`], [`Valencia`] |
//! | SISCone | `cones` | **[`SisCone`]**, [`SisConeScale`], [`SisConeUserScale`], [`SphericalSisCone`], [`SphericalSisConeScale`], [`SisConeExtras`], [`StableCone`] |
//! | The experiments' cones | `cones` | [`AtlasCone`], [`CdfJetClu`], [`CdfMidPoint`], [`MidPointScale`], [`CmsIterativeCone`], [`D0RunICone`], [`D0RunIICone`], [`PxCone`], [`PxConeMode`], [`TrackJet`] |
//! | Others | `cones` | [`GridJet`], [`NestedDefinitions`] |
//! | Flavour, variable R, XCone, Centauro | `contrib` | The module [`contrib`] |
//!
//! # Areas and pile-up (feature `areas`)
//!
//! | topic | names |
//! |---|---|
//! | Areas | **[`AreaDefinition`]**, [`AreaType`], [`AreaSequence`], [`AreaJet`], [`JetHistory`] |
//! | Ghosts | [`GhostSpec`], [`GhostGrid`], [`GhostPlacement`], [`GhostRandom`], [`GhostRegion`], [`FastJetRandom`] |
//! | The background ρ | **[`GridMedianEstimator`]**, [`JetMedianEstimator`], [`Background`], [`AreaMeasure`], [`QuantileRule`], [`Rescaling`], [`Parabola`] |
//! | Subtraction | **[`Subtractor`]** |
//! | All of these in one call | [`AreaPipeline`], [`RhoDefinition`], [`GhostOrder`], [`Subtraction`], [`MeasuredEvent`], [`MeasuredJet`] |
//!
//! # Substructure (feature `tools`)
//!
//! | topic | names |
//! |---|---|
//! | The jets that tools take | [`AnyJet`], [`CompositeJet`], [`Constituent`], [`Reclustered`] |
//! | Soft drop | **[`SoftDrop`]**, [`SoftDropped`], [`Splitting`], [`SymmetryMeasure`], [`RecursionChoice`] |
//! | Filtering, trimming, pruning | [`Filter`], [`Filtered`], [`Pruner`], [`Pruned`] |
//! | Taggers | [`MassDropTagger`], [`MassDropTag`], [`JhTopTagger`], [`TopTag`] |
//! | N-subjettiness | **[`NSubjettiness`]**, [`TauAxes`], [`TauMeasure`], [`TauComponents`] |
//! | Other shapes | [`EnergyCorrelator`], [`CorrelatorMeasure`], [`Angularity`], [`SplittingScale`], [`LundGenerator`], [`LundDeclustering`] |
//! | Whole events | [`EventShape`], [`Boost`], [`match_jets`] |
//! | Pile-up, particle by particle | [`SoftKiller`], [`ConstituentSubtractor`], [`IterativeSubtractor`], [`CleanedEvent`] |
//! | Any tool of a kind | [`Groomer`], [`Groomed`], [`Observable`], [`JetList`], [`EventObservable`], [`PileupRemover`] |
//!
//! # Whole analyses
//!
//! | topic | names |
//! |---|---|
//! | Several kinds of jet in one pass | **[`Plan`]**, [`Settings`], and the modules [`analysis`] and [`event`] |
//! | One kind of jet | [`Analysis`], [`AnalysisSteps`], [`JetCut`], [`AnalysedEvent`] |
//! | From text, such as `antikt,R=0.4` | **[`parse_definition`]**, [`parse_area`], [`parse_rho`], [`parse_groomer`], [`parse_observable`], [`parse_pileup`] |
//! | The names that text can have | [`Registry`], [`algorithms`], [`AlgorithmInfo`], [`KeyInfo`], [`Safety`], and the module [`registry`] |
//! | Files | The module `io`, with the feature `io` |
//!
//! # Your own
//!
//! | to write | names |
//! |---|---|
//! | An algorithm | **[`JetAlgorithm`]**, [`Recorder`], [`Geometry`], [`ExclusiveJets`], [`check_parameter`] |
//! | One from its distances alone | [`Metric`], [`cluster_by`], [`PairStep`] |
//! | One that needs the particles' data | [`Annotate`], [`Annotated`], [`ParticleData`] |
//! | A scheme | [`Recombiner`] |
//! | A tool | [`Groom`], [`RemovePileup`], [`Memo`] |
//!
//! # Errors
//!
//! [`Error`], [`EventError`], [`SelectorError`], [`ParseError`], [`InvalidSimdCap`], [`ConeError`],
//! [`AreaError`], [`AreaWarning`], [`ToolError`], [`AnalysisError`]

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
