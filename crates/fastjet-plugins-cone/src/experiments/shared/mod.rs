//! The steps that several cones have in common.

pub(super) mod check;
mod error;
mod finder;
mod getters;
mod marks;
mod memo;
mod plane;
pub(super) mod record;
pub(super) mod sorts;
mod spec_text;
mod split_merge;

pub use error::ConeError;
pub(super) use finder::{ConeFinder, Footprint};
pub(super) use getters::getters;
pub(super) use marks::Marks;
pub(super) use memo::{Memo, exact_key};
pub(super) use plane::{Axis, OpenDiscs, Sum, wrap_at};
pub(super) use spec_text::SpecText;
pub(super) use split_merge::{Overlap, Protojet, Queued, SplitMergeRules, split_merge};
