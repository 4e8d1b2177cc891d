//! What goes into an analysis, and what comes out. This is plain data, which readers, analyses and
//! writers share without knowing each other.

mod event;
mod pdg;
mod record;
mod selection;

pub use event::{Event, Particle};
pub use record::{EventRecord, JetRecord};
pub use selection::{Selection, UnknownCharge};
