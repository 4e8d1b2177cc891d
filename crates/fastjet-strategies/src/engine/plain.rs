//! `N2Plain`: each new pseudojet is compared with all others.

use super::SlotMap;
use super::surface::Surface;
use crate::clustering::{Clustering, Measure};
use fastjet_core::{Error, PseudoJet};
use fastjet_geometry::{AllPairs, Kernel, Neighbour, SimdLevel, Site};
use fearless_simd::Simd;
use std::marker::PhantomData;

/// Takes the steps that are left.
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
    let (measure, recorder) = (clustering.measure, &*clustering.recorder);
    sites.reset(simd, clustering.alive(), measure.threshold);
    slots.reset(recorder.particles().len());
    let mut slot = 0;
    M::locate_each(
        recorder.pseudojets(),
        #[inline(always)]
        |index, point| {
            if recorder.is_available(index) {
                sites.set(
                    slot,
                    new_site::<M, D>(index, &recorder.pseudojets()[index], point, measure),
                );
                slots.insert(index as u32, slot);
                slot += 1;
            }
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
            site = new_site::<M, D>(index, &merged, M::locate(&merged), measure);
            slots.insert(site.id, slot);
        } else {
            sites.vacate(slot);
        }
        first = sites.update(simd, slot, site);
    }
    Ok(())
}

#[inline(always)]
fn new_site<M: Surface<D>, const D: usize>(
    id: usize,
    pseudojet: &PseudoJet,
    point: [f64; D],
    measure: Measure,
) -> Site<[f64; D]> {
    let weight = M::weight(pseudojet, measure);
    Site { point, id: id as u32, weight, neighbour: Neighbour::beyond(measure.threshold) }
}
