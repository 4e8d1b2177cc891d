//! Points on the rapidity-azimuth cylinder: neighbours, the closest pair, Delaunay and Voronoi.
//!
//! There is no physics here. A [`Point`] has a position y along the axis and an angle φ around it,
//! and distances go the short way round.
//!
//! ```
//! use fastjet_geometry::{Point, closest_pair, nearest_neighbours};
//!
//! let points = [Point::new(0.0, 0.1), Point::new(0.0, 0.6), Point::new(0.0, -0.1)];
//! assert_eq!(closest_pair(&points, 1.0)?, Some([0, 2]));
//! assert_eq!(nearest_neighbours(&points, 1.0)?, [Some(2), Some(0), Some(0)]);
//! assert_eq!(nearest_neighbours(&points, 0.3)?, [Some(2), None, Some(0)]);
//! # Ok::<(), fastjet_geometry::GeometryError>(())
//! ```
//!
//! | question | answer |
//! |---|---|
//! | Which point is nearest to each? | [`nearest_neighbours`] |
//! | Which two are closest? | [`closest_pair`] |
//! | The same, among points that come and go | [`DelaunaySet`], [`ShuffleSet`] |
//! | Whose cells adjoin? | [`delaunay_edges`] |
//! | How large is each cell? | [`voronoi_areas`] |
//!
//! All take O(N ln N), unless many points coincide.

mod dynamic;
mod error;
mod neighbours;
mod point;
mod simd;
mod triangulation;
mod voronoi;

pub use dynamic::{DelaunaySet, DynamicSet, Nearest, ShuffleSet};
pub use error::GeometryError;
pub use neighbours::{closest_pair, nearest_neighbours};
pub use point::Point;
pub use simd::{InvalidSimdCap, SimdLevel};
pub use triangulation::delaunay_edges;
pub use voronoi::voronoi_areas;

// These name the types of `fearless_simd`, whose version is no part of our promises.
#[doc(hidden)]
pub use simd::{Kernel, out_of_line};
