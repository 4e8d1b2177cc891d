//! Points on the rapidity-azimuth cylinder, and the structures that find their neighbours.
//!
//! There is no physics here. These are the building blocks of the other `fastjet-*` crates, and
//! change with them. Only [`SimdLevel`] is meant for other programs.

mod all_pairs;
mod dynamic;
mod metric;
mod min_tree;
mod point;
mod rough_metric;
mod rough_pairs;
mod rough_tree;
mod shortlist;
mod simd;
mod sites;
mod tiles;
mod voronoi;

pub use simd::{InvalidSimdCap, SimdLevel};

#[doc(hidden)]
pub use all_pairs::AllPairs;
#[doc(hidden)]
pub use dynamic::{DelaunaySet, DynamicSet, Nearest, ShuffleSet};
#[doc(hidden)]
pub use metric::{Cylinder, Metric, Sphere};
#[doc(hidden)]
pub use min_tree::{MinTree, Priority};
#[doc(hidden)]
pub use point::Point;
#[doc(hidden)]
pub use rough_metric::RoughMetric;
#[doc(hidden)]
pub use rough_pairs::{Proposal, ROUGH_PAIRS_CAPACITY, RoughPairs};
#[doc(hidden)]
pub use rough_tree::RoughTree;
#[doc(hidden)]
pub use shortlist::Shortlist;
#[doc(hidden)]
pub use simd::{Kernel, out_of_line};
#[doc(hidden)]
pub use sites::{Neighbour, Site, SiteStore, Sites, SketchColumns, Sketches};
#[doc(hidden)]
pub use tiles::{Counted, Tile, Tiles, Tiling};
#[doc(hidden)]
pub use voronoi::voronoi_areas;
