//! Points on the rapidity-azimuth cylinder, and the structures that find their neighbours.
//!
//! There is no physics here. These are the building blocks of the other `fastjet-*` crates.

mod dynamic;
mod min_tree;
mod point;
mod simd;

pub use dynamic::{DelaunaySet, DynamicSet, Nearest, ShuffleSet};
pub use min_tree::{MinTree, Priority};
pub use point::Point;
pub use simd::{InvalidSimdCap, Kernel, SimdLevel};
