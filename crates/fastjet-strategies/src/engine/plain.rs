//! `N2Plain`: each new pseudojet is compared with all others.

use super::SlotMap;
use crate::clustering::{Clustering, Measure, point_of};
use fastjet_core::{Error, PseudoJet};
use fastjet_geometry::{AllPairs, Cylinder, Kernel, Metric, Neighbour, SimdLevel, Site, Sphere};
use fearless_simd::Simd;
use std::marker::PhantomData;

/// How an algorithm's surface sees a pseudojet.
pub(super) trait Surface<const D: usize>: Metric<D> + Send + Sync + 'static {
    /// Its coordinates, and the scale that its weight derives from.
    fn locate(pseudojet: &PseudoJet) -> ([f64; D], f64);

    #[inline(always)]
    fn site(id: usize, pseudojet: &PseudoJet, measure: Measure) -> Site<[f64; D]> {
        let (point, scale) = Self::locate(pseudojet);
        let neighbour = Neighbour { id: Neighbour::NOBODY, distance2: measure.threshold };
        Site { point, id: id as u32, weight: measure.weight.of(scale), neighbour }
    }
}

impl Surface<2> for Cylinder {
    #[inline(always)]
    fn locate(pseudojet: &PseudoJet) -> ([f64; 2], f64) {
        let point = point_of(pseudojet);
        ([point.y, point.phi], pseudojet.pt2())
    }
}

impl Surface<4> for Sphere {
    #[inline(always)]
    fn locate(pseudojet: &PseudoJet) -> ([f64; 4], f64) {
        let [x, y, z] = pseudojet.direction();
        ([1.0, x, y, z], pseudojet.e() * pseudojet.e())
    }
}

#[inline]
pub(super) fn cluster<M: Surface<D>, const D: usize>(
    clustering: Clustering<'_, '_>,
    simd: SimdLevel,
) -> Result<(), Error> {
    simd.run(Plain::<M, D>(clustering, PhantomData))
}

struct Plain<'r, 'a, M, const D: usize>(Clustering<'r, 'a>, PhantomData<M>);

impl<M: Surface<D>, const D: usize> Kernel for Plain<'_, '_, M, D> {
    type Output = Result<(), Error>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<(), Error> {
        self.0.with_scratch(
            #[inline(always)]
            |clustering, (sites, slots)| take_steps::<S, M, D>(simd, clustering, sites, slots),
        )
    }
}

#[inline(always)]
fn take_steps<S: Simd, M: Surface<D>, const D: usize>(
    simd: S,
    mut clustering: Clustering<'_, '_>,
    sites: &mut AllPairs<S, M, D>,
    slots: &mut SlotMap,
) -> Result<(), Error> {
    let (measure, particles) = (clustering.measure, clustering.recorder.particles());
    sites.reset(simd, particles.len(), measure.threshold);
    slots.reset(particles.len());
    for (index, particle) in particles.iter().enumerate() {
        sites.set(index, M::site(index, particle, measure));
        slots.insert(index as u32, index);
    }
    sites.find_neighbours(simd);

    let mut first = sites.cheapest(simd);
    while let Some(mut slot) = slots.get(first) {
        let mut site = sites.get(slot);
        let (index, neighbour) = (site.id as usize, site.neighbour.id);
        if neighbour == Neighbour::NOBODY {
            clustering.merge_with_beam(index, site.key())?;
            slots.insert(sites.swap_remove(slot), slot);
            slots.remove(site.id);
            first = sites.cheapest(simd);
            continue;
        }
        if let Some(other) = slots.get(neighbour) {
            let merged = clustering.merge(index, neighbour as usize, site.key())?;
            let freed = slot.max(other);
            slot = slot.min(other);
            slots.insert(sites.swap_remove(freed), freed);
            slots.remove(site.id);
            slots.remove(neighbour);
            sites.vacate(slot);
            site = M::site(merged, &clustering.recorder.pseudojets()[merged], measure);
            slots.insert(site.id, slot);
        } else {
            sites.vacate(slot);
        }
        first = sites.update(simd, slot, site);
    }
    Ok(())
}
