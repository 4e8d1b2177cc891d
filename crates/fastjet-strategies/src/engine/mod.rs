//! The engines: the strategies that scan arrays of pseudojets with vector instructions.
//! `docs/engines.md` leads from the definition to them, and has a glossary.
//!
//! Each pseudojet remembers its *neighbour*, the nearest other one, and has a *key*: its weight
//! times the squared distance to that neighbour. The pseudojet with the smallest key steps next.
//!
//! **Invariant:** for every possible step, some key is at most its cost. When a neighbour dies the
//! key is still such a lower bound, so it is *repaired* by a new search only on coming first. A key
//! that comes first with its neighbour alive is the cost of a real step, and no step can be cheaper.
//!
//! | engine | particles | finds neighbours |
//! |---|---|---|
//! | [`tiny`] | up to 8 | afresh after each merge |
//! | [`small`] | up to 128 | among all, in 32-bit numbers |
//! | [`plain`] | any | among all, exactly |
//! | [`tiled`] | any | nearby, in 32-bit numbers first |
//!
//! In this crate's own tests, a brute-force `check` asserts an engine's invariants after each step.

mod plain;
mod rough;
mod site;
mod small;
mod surface;
#[cfg(test)]
mod tests;
mod tiled;
mod tiny;

pub(crate) use surface::Sphere;
pub(crate) use tiled::cluster as cluster_on_tiles;
pub use tiled::{SketchColumns, Sketches};

use crate::Strategy;
use crate::clustering::Clustering;
use fastjet_core::Error;
use fastjet_geometry::SimdLevel;
use surface::{Cylinder, Surface};

#[inline(always)]
pub(crate) fn cluster_on_cylinder(
    mut clustering: Clustering<'_, '_>,
    strategy: Strategy,
    simd: SimdLevel,
) -> Result<(), Error> {
    match (strategy, clustering.alive()) {
        (Strategy::Best, ..=tiny::LIMIT) => simd.run(tiny::Tiny(&mut clustering)),
        (Strategy::Best, ..=small::LIMIT) => compare_all_pairs::<Cylinder, 2>(clustering, simd),
        (Strategy::N2Plain, _) => plain::cluster::<Cylinder, 2>(clustering, simd),
        _ => tiled::cluster(clustering, strategy, tiled::AllEqual, simd),
    }
}

#[inline]
pub(crate) fn cluster_on_sphere(
    clustering: Clustering<'_, '_>,
    simd: SimdLevel,
) -> Result<(), Error> {
    compare_all_pairs::<Sphere, 4>(clustering, simd)
}

/// Compares them roughly as far as that will do, and exactly from there on.
#[inline(always)]
fn compare_all_pairs<M: Surface<D>, const D: usize>(
    mut clustering: Clustering<'_, '_>,
    simd: SimdLevel,
) -> Result<(), Error> {
    if clustering.alive() <= small::LIMIT {
        small::take_clear_steps::<M, D>(&mut clustering, simd)?;
    }
    if clustering.alive() == 0 { Ok(()) } else { plain::cluster::<M, D>(clustering, simd) }
}
