//! What goes into an analysis, and what comes out. This is plain data, which readers, analyses and
//! writers share without knowing each other.

mod column;
mod event;
mod pdg;
mod record;
mod scene;
mod schema;
mod selection;

#[doc(hidden)]
pub use column::{Column, Fields, Transposer};
pub use event::{Event, Particle};
#[doc(hidden)]
pub use record::named;
pub use record::{CollectionRecord, EventRecord, JetRecord};
#[doc(hidden)]
pub use scene::{Scene, SceneJet, Select};
pub use schema::{CollectionSchema, JetSchema, ListSchema, Schema};
pub use selection::{Selection, UnknownCharge};
