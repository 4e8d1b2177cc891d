//! Which column of a table or a Parquet file holds what, and how its rows become events.

mod dividers;
mod further;
mod labels;
mod mapping;
mod momentum;
mod name;
mod order;
mod rows;

pub(super) use dividers::Divider;
pub(super) use further::{Further, exactly};
pub(super) use labels::{Label, Labels, Part};
pub use mapping::Columns;
pub(super) use mapping::Mapping;
pub use momentum::MomentumColumns;
pub(super) use name::{Name, Quantity};
pub(super) use order::doubt_about_order;
pub(super) use rows::{EventBuilder, Row};
