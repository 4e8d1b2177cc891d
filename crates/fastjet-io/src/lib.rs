//! Event readers, jet writers and pictures.
//!
//! A [`Reader`] streams [`Event`]s from a file, whose format and compression it tells by content.
//! A [`Selection`] picks the particles to cluster, and a [`Writer`] writes the jets.
//! A [`Picture`] shows them.
//!
//! ```
//! use fastjet_core::JetDefinition;
//! use fastjet_io::{EventRecord, Format, Layout, ReadOptions, Reader, Selection, Writer};
//! use fastjet_strategies::AntiKt;
//!
//! let definition = JetDefinition::new(AntiKt::new(0.4)?);
//! let mut writer = Writer::new(Layout::new(Format::JsonLines, &definition), Vec::new())?;
//!
//! let text = "3 0 0 3\n4 0 0 4\n#END\n";
//! for event in Reader::new("example", text.as_bytes(), &ReadOptions::default())? {
//!     let event = event?;
//!     let sequence = definition.cluster(&Selection::default().apply(&event)?)?;
//!     let jets = sequence.inclusive_jets(5.0).into_iter().map(Into::into).collect();
//!     writer.write(EventRecord::new(&event, jets))?;
//! }
//!
//! writer.finish()?;
//! let output = String::from_utf8(writer.into_inner())?;
//! assert!(output.starts_with(r#"{"event":0,"jets":[{"px":7.0,"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod picture;
mod read;
mod write;

pub use fastjet_event::{Event, EventRecord, JetRecord, Particle, Selection, UnknownCharge};
pub use picture::Picture;
pub use read::{
    Columns, ColumnsError, Ignored, Limits, MomentumColumns, Origin, Problem, RawEvent, ReadError,
    ReadOptions, Reader, Warning,
};
pub use write::{AtomicFile, Encoded, Encoder, Format, Layout, Writer};
