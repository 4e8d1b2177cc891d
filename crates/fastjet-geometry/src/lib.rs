//! Points on the rapidity-azimuth cylinder, and the structures that find their neighbours.
//!
//! There is no physics here. These are the building blocks of the other `fastjet-*` crates.

mod all_pairs;
mod dynamic;
mod metric;
mod min_tree;
mod point;
mod rough_tree;
mod shortlist;
mod simd;
mod sites;
mod tiles;
mod voronoi;

pub use all_pairs::AllPairs;
pub use dynamic::{DelaunaySet, DynamicSet, Nearest, ShuffleSet};
pub use metric::{Cylinder, Metric, Sphere};
pub use min_tree::{MinTree, Priority};
pub use point::Point;
pub use rough_tree::RoughTree;
pub use shortlist::Shortlist;
pub use simd::{InvalidSimdCap, Kernel, SimdLevel, out_of_line};
pub use sites::{Neighbour, Site, SiteStore, Sites, SketchColumns, Sketches};
pub use tiles::{Tile, Tiles, Tiling};
pub use voronoi::voronoi_areas;
