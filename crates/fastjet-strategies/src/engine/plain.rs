//! `N2Plain`: each new pseudojet is compared with all others.

use super::SlotMap;
use crate::clustering::{Clustering, Measure, point_of, points_of};
use fastjet_core::{Error, PseudoJet};
use fastjet_geometry::{AllPairs, Cylinder, Kernel, Metric, Neighbour, SimdLevel, Site, Sphere};
use fearless_simd::Simd;
use std::marker::PhantomData;

/// How an algorithm's surface sees a pseudojet.
pub(super) trait Surface<const D: usize>: Metric<D> + Send + Sync + 'static {
    fn locate(pseudojet: &PseudoJet) -> [f64; D];

    /// What its weight derives from.
    fn scale(pseudojet: &PseudoJet) -> f64;

    /// Visits each particle's index and coordinates.
    #[inline(always)]
    fn locate_each(particles: &[PseudoJet], mut visit: impl FnMut(usize, [f64; D])) {
        for (index, particle) in particles.iter().enumerate() {
            visit(index, Self::locate(particle));
        }
    }

    #[inline(always)]
    fn site(id: usize, pseudojet: &PseudoJet, point: [f64; D], measure: Measure) -> Site<[f64; D]> {
        let weight = measure.weight.of(Self::scale(pseudojet));
        Site { point, id: id as u32, weight, neighbour: Neighbour::beyond(measure.threshold) }
    }
}

impl Surface<2> for Cylinder {
    #[inline(always)]
    fn locate(pseudojet: &PseudoJet) -> [f64; 2] {
        let point = point_of(pseudojet);
        [point.y, point.phi]
    }

    #[inline(always)]
    fn scale(pseudojet: &PseudoJet) -> f64 {
        pseudojet.pt2()
    }

    #[inline(always)]
    fn locate_each(particles: &[PseudoJet], mut visit: impl FnMut(usize, [f64; 2])) {
        points_of(
            particles,
            #[inline(always)]
            |index, point| visit(index, [point.y, point.phi]),
        );
    }
}

impl Surface<4> for Sphere {
    #[inline(always)]
    fn locate(pseudojet: &PseudoJet) -> [f64; 4] {
        let [x, y, z] = pseudojet.direction();
        [1.0, x, y, z]
    }

    #[inline(always)]
    fn scale(pseudojet: &PseudoJet) -> f64 {
        pseudojet.e() * pseudojet.e()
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
            |clustering, kept| {
                // Locals stay in registers.
                let (mut sites, mut slots) = std::mem::take(kept);
                let outcome = take_steps::<S, M, D>(simd, clustering, &mut sites, &mut slots);
                *kept = (sites, slots);
                outcome
            },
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
    M::locate_each(
        particles,
        #[inline(always)]
        |index, point| {
            sites.set(index, M::site(index, &particles[index], point, measure));
            slots.insert(index as u32, index);
        },
    );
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
            let (index, merged) = clustering.merge(index, neighbour as usize, site.key())?;
            let freed = slot.max(other);
            slot = slot.min(other);
            slots.insert(sites.swap_remove(freed), freed);
            slots.remove(site.id);
            slots.remove(neighbour);
            sites.vacate(slot);
            site = M::site(index, merged, M::locate(merged), measure);
            slots.insert(site.id, slot);
        } else {
            sites.vacate(slot);
        }
        first = sites.update(simd, slot, site);
    }
    Ok(())
}
