//! `N2Plain`: each newcomer is compared with all others, exactly.
//!
//! One pass over [`AllPairs`] finds the newcomer's neighbour, tells those that it has come nearer
//! to, and finds the smallest key. A repair is the same pass.
//!
//! **Invariants:**
//! - Nobody is nearer to a site than the distance that it remembers.
//! - A neighbour that is alive is at that distance, and is the oldest there.

mod all_pairs;

use super::site::{Neighbour, Site};
use super::surface::Surface;
use crate::clustering::{Clustering, Measure};
use all_pairs::AllPairs;
use fastjet_core::{Error, PseudoJet};
use fastjet_geometry::{Kernel, SimdLevel};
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
    // The small engine may have left only a few, so the others are not located.
    for (slot, (index, pseudojet)) in clustering.living().enumerate() {
        sites.set(slot, new_site::<M, D>(index, pseudojet, measure));
        slots.insert(index as u32, slot);
    }
    sites.find_neighbours(simd);

    let mut first = sites.cheapest(simd);
    while let Some(mut slot) = slots.get(first) {
        #[cfg(test)]
        check(simd, &clustering, sites, slots);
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
            site = new_site::<M, D>(index, &merged, measure);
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
    measure: Measure,
) -> Site<[f64; D]> {
    let (point, weight) = (M::locate(pseudojet), M::weight(pseudojet, measure));
    Site { point, id: id as u32, weight, neighbour: Neighbour::beyond(measure.threshold) }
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

/// Asserts the invariants, by brute force.
#[cfg(test)]
fn check<S: Simd, M: Surface<D>, const D: usize>(
    simd: S,
    clustering: &Clustering<'_, '_>,
    sites: &AllPairs<S, M, D>,
    slots: &SlotMap,
) {
    let site_of = |(id, pseudojet)| {
        let site = sites.get(slots.get(id as u32).unwrap());
        assert_eq!((site.id as usize, site.point), (id, M::locate(pseudojet)));
        site
    };
    let alive = Vec::from_iter(clustering.living().map(site_of));
    for Site { id, point, neighbour, .. } in &alive {
        for other in alive.iter().filter(|other| other.id != *id) {
            let distance2 = M::distance2(simd, *point, other.point);
            assert!(distance2 >= neighbour.distance2, "{id} has missed {}", other.id);
            assert!(other.id != neighbour.id || distance2 == neighbour.distance2);
            let has_neighbour = slots.get(neighbour.id).is_some();
            assert!(!has_neighbour || (distance2, other.id) >= (neighbour.distance2, neighbour.id));
        }
    }
}
