//! Reading events.
//!
//! A file passes through [`decode`] and [`lines`], [`detect`] tells its format, and [`split`] cuts
//! it into [`RawEvent`]s. Parsing those is most of the work, and any thread can do it. So a text
//! format is a [`split::Framing`], which finds its events, and a [`raw::Syntax`], which parses one.
//! Only [`detect`] and [`reader`] know the formats.

mod columns;
mod decode;
mod detect;
mod error;
mod fields;
mod heavy_ion;
mod hepmc;
mod lhe;
mod limits;
mod lines;
mod numpy;
mod options;
#[cfg(feature = "parquet")]
mod parquet;
mod raw;
mod reader;
mod split;
mod table;
mod warning;

pub use columns::{Columns, MomentumColumns};
pub use error::{ColumnsError, Origin, Problem, ReadError};
pub use limits::Limits;
pub use options::ReadOptions;
pub use raw::RawEvent;
pub use reader::Reader;
pub use warning::{Ignored, Warning};
