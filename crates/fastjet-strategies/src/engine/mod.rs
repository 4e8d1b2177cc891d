//! The strategies that scan arrays of pseudojets with vector instructions.
//!
//! The plain and the tiled engine keep each pseudojet's neighbour and its key, weight × distance.
//! They are lazy: when a neighbour dies the key is still a lower bound, so it is repaired only on
//! coming first.

mod plain;
mod small;
mod surface;
mod tiled;
mod tiny;

use crate::Strategy;
use crate::clustering::Clustering;
use fastjet_core::Error;
use fastjet_geometry::{Cylinder, Neighbour, SimdLevel, Sphere};
use surface::Surface;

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
        _ => tiled::cluster(clustering, strategy, simd),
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

/// The slot of each pseudojet that is alive, by its index in the history.
#[derive(Default)]
struct SlotMap(Vec<u32>);

impl SlotMap {
    #[inline(always)]
    fn reset(&mut self, n_particles: usize) {
        self.0.clear();
        self.0.resize(2 * n_particles, Neighbour::NOBODY);
    }

    /// `None` for a pseudojet that is gone, and for nobody.
    #[inline(always)]
    fn get(&self, id: u32) -> Option<usize> {
        self.0
            .get(id as usize)
            .filter(|&&slot| slot != Neighbour::NOBODY)
            .map(|&slot| slot as usize)
    }

    #[inline(always)]
    fn insert(&mut self, id: u32, slot: usize) {
        self.0[id as usize] = slot as u32;
    }

    #[inline(always)]
    fn remove(&mut self, id: u32) {
        self.0[id as usize] = Neighbour::NOBODY;
    }
}
