//! What `Best` does with a small event: all pairs are compared in 32-bit numbers.
//!
//! Distances and keys are rough lower bounds. A step is taken only if its exact distance and cost
//! are below every other bound, so rounding can make the engine give up, but never err. The plain
//! engine then takes the steps that are left.
//!
//! Besides its neighbour, a site remembers a bound on its distance to all the others. When a merge
//! replaces its neighbour with a newcomer in much the same place, that bound spares it a search.
//!
//! **Invariants,** each but for the rounding that `SLACK` covers:
//! - A site's neighbour is alive, and no nearer than the site remembers.
//! - Nobody else is nearer than its bound on the others.
//! - Its key is at most its weight times the smaller of the two.

mod rough_pairs;

use super::surface::Surface;
use crate::clustering::Clustering;
use fastjet_core::Error;
use fastjet_geometry::{Kernel, SimdLevel};
use fearless_simd::Simd;
use rough_pairs::RoughPairs;
use std::marker::PhantomData;

/// The most particles that it takes. Tiles are as fast from about there on.
pub(super) const LIMIT: usize = rough_pairs::SLOTS;

/// Takes steps until none is left, or until one is too close to call.
#[inline]
pub(super) fn take_clear_steps<M: Surface<D>, const D: usize>(
    clustering: &mut Clustering<'_, '_>,
    simd: SimdLevel,
) -> Result<(), Error> {
    simd.run(Small::<M, D>(clustering, PhantomData))
}

struct Small<'c, 'r, 'a, M, const D: usize>(&'c mut Clustering<'r, 'a>, PhantomData<M>);

impl<M: Surface<D>, const D: usize> Kernel for Small<'_, '_, '_, M, D> {
    type Output = Result<(), Error>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<(), Error> {
        let Self(clustering, _) = self;
        let (measure, particles) = (clustering.measure, clustering.recorder.particles());
        let mut sites = RoughPairs::<M, D>::new(measure.threshold);
        M::locate_each(
            particles,
            #[inline(always)]
            |index, point| sites.push(point, M::weight(&particles[index], measure)),
        );
        sites.find_neighbours(simd);

        while let Some(step) = sites.take_cheapest(simd) {
            if let Some(neighbour) = step.neighbour {
                let (_, merged) =
                    clustering.merge(step.id as usize, neighbour as usize, step.cost)?;
                sites.replace(simd, step, M::locate(&merged), M::weight(&merged, measure));
            } else {
                clustering.merge_with_beam(step.id as usize, step.cost)?;
            }
            #[cfg(test)]
            sites.check(simd, &Vec::from_iter(clustering.living().map(|(id, _)| id as i32)));
        }
        Ok(())
    }
}
