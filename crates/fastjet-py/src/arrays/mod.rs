//! Many events at once: flat columns in, flat columns out.

mod inclusive;
mod particles;
mod sequences;
mod steps;
mod substructure;
mod table;

pub(crate) use particles::{Coordinates, Events, Particles};
pub(crate) use sequences::Sequences;
pub(crate) use table::{Rows, Table, offsets};
