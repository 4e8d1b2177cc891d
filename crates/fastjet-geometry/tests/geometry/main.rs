//! The public interface, held to brute force and to an independent library.

mod neighbours;
mod voronoi;
