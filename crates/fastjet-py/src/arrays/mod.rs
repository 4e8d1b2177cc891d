//! Many events at once: flat columns in, flat columns out.

mod analysis;
mod inclusive;
mod particles;
mod sequences;
mod substructure;
mod table;

pub(crate) use analysis::Analysis;
pub(crate) use particles::{Coordinates, Particles};
pub(crate) use sequences::Sequences;
pub(crate) use table::{Rows, Table};
