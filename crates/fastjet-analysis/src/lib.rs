//! Several kinds of jet from one pass over the events.
//!
//! [`Settings`] are plain data, from TOML, flags or Python. A [`Plan`] checks them once, and then
//! takes each event one way:
//!
//! ```text
//! select -> remove pile-up -> cluster -> areas, rho, subtract -> cut -> groom -> measure -> record
//! ```
//!
//! ```
//! use fastjet_analysis::Plan;
//! use fastjet_core::{PseudoJet, Workspace};
//! use fastjet_event::{Event, Particle};
//!
//! let plan: Plan = r#"
//!     [jets.large]
//!     definition = "antikt,R=0.8"
//!     observables = ["multiplicity"]
//!     groomed.sd.groom = "softdrop"
//! "#.parse()?;
//!
//! let pion = |pt, y| Particle::new(PseudoJet::from_pt_y_phi_m(pt, y, 1.0, 0.14), Some(211));
//! let mut event = Event::default();
//! event.particles = vec![pion(2.0, 0.6), pion(300.0, 0.0), pion(100.0, 0.2)];
//!
//! let record = plan.run(&event, &mut Workspace::new())?.record;
//! let jet = &record.collections[0].jets[0];
//! assert_eq!(jet.values, [3.0]);
//! assert_eq!(jet.groomed[0].as_ref().unwrap().constituents, [1, 2]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod plan;
mod settings;
mod single;
mod stages;

pub use error::{AnalysisError, RunError, SettingsError, Warning};
pub use plan::{Outcome, Plan};
#[cfg(feature = "clap")]
#[doc(hidden)]
pub use settings::Flags;
pub use settings::{
    CollectionSettings, EventSettings, GroomedSettings, ParticleSettings, Settings,
};
pub use single::{AnalysedEvent, Analysis, AnalysisSteps};
pub use stages::JetCut;
