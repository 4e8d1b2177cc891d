//! Clusters all of a jet's constituents into one tree, which is most of the work of most tools.
//!
//! The general engines resolve the last bit of every distance. Here the last bits carry the number
//! of a pseudojet instead, so that one pass of `min` finds both a distance and its owner. Distances
//! that agree to 13 digits therefore tie, which is as far as rounding lets a rapidity be trusted.

use crate::columns::{LANES, Positions, distances2, point_of};
use fastjet_core::{ClusterSequence, Error, JetDefinition, PseudoJet, Recorder};
use fastjet_geometry::{Kernel, Point, SimdLevel};
use fastjet_strategies::{CambridgeAachen, Kt};
use fearless_simd::prelude::*;
use fearless_simd::{f64x4, u64x4};
use std::hint::select_unpredictable as select;

/// The radius that puts all constituents into one jet, but for massless ones along the beam.
pub(crate) const WHOLE_JET: f64 = 1000.0;

const MOST_PARTICLES: usize = 256;
const NUMBERS: usize = 2 * MOST_PARTICLES;
const NUMBER_BITS: u64 = NUMBERS as u64 - 1;
/// Rapidities stop here, so that no cost overflows.
const MOST_RAPIDITY: f64 = 1e6;
const GONE: u16 = u16::MAX;

/// The history that `definition` gives, found here if it is kt or Cambridge/Aachen for a whole jet.
pub(crate) fn cluster(
    definition: &JetDefinition,
    particles: &[PseudoJet],
) -> Result<ClusterSequence, Error> {
    let is_kt = definition.algorithm_as::<Kt>().is_some();
    let is_known = is_kt || definition.algorithm_as::<CambridgeAachen>().is_some();
    let fits = definition.radius() == WHOLE_JET && particles.len() <= MOST_PARTICLES;
    match SimdLevel::current() {
        Ok(level) if is_known && fits => definition.record(particles, |recorder| {
            if is_kt {
                level.run(Whole::<true>(recorder))
            } else {
                level.run(Whole::<false>(recorder))
            }
        }),
        _ => definition.cluster(particles),
    }
}

struct Whole<'r, 'a, const KT: bool>(&'r mut Recorder<'a>);

impl<const KT: bool> Kernel for Whole<'_, '_, KT> {
    type Output = Result<(), Error>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<(), Error> {
        let recorder = self.0;
        let mut alive = Alive::<S, KT>::new(simd, recorder.particles());
        // FastJet's recombiners get the parent with the later first particle first.
        let mut first_particles: [u16; NUMBERS] = std::array::from_fn(|number| number as u16);
        let mut next = alive.cheapest();
        while alive.count > 0 {
            let own = (!next & NUMBER_BITS) as usize;
            let mut site = alive.get(alive.slots[own].into());
            let partner = (site.nearest.to_bits() & NUMBER_BITS) as usize;
            let distance = f64::from_bits(next & !NUMBER_BITS) * WHOLE_JET.powi(-2);
            if partner == own {
                recorder.merge_with_beam(own, distance)?;
                alive.remove(own);
                next = alive.cheapest();
                continue;
            }
            if alive.slots[partner] != GONE {
                let is_later = first_particles[own] > first_particles[partner];
                let (a, b) = select(is_later, (own, partner), (partner, own));
                let number = recorder.merge(a, b, distance)?;
                first_particles[number] = first_particles[b];
                alive.remove(partner);
                let merged = &recorder.pseudojets()[number];
                site = Site::new(number, merged, point_of(merged));
            }
            next = alive.replace(own, site);
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Site {
    number: u64,
    point: Point,
    pt2: f64,
    /// ΔR² to its neighbour, ending in that one's number. Its own number stands for the beam.
    nearest: f64,
}

impl Site {
    /// Further and costlier than any pseudojet, yet finite, since infinity has no last bits.
    const VACANT: Self =
        Self { number: 0, point: Point { y: 1e100, phi: 0.0 }, pt2: 1e100, nearest: 1e200 };

    #[inline(always)]
    fn new(number: usize, pseudojet: &PseudoJet, Point { y, phi }: Point) -> Self {
        let point = Point { y: y.clamp(-MOST_RAPIDITY, MOST_RAPIDITY), phi };
        let number = number as u64;
        Self { number, point, pt2: pseudojet.pt2(), nearest: to_beam(number) }
    }
}

#[inline(always)]
fn to_beam(number: u64) -> f64 {
    f64::from_bits((WHOLE_JET * WHOLE_JET).to_bits() | number)
}

#[inline(always)]
fn ending_in<S: Simd>(values: f64x4<S>, numbers: u64x4<S>) -> f64x4<S> {
    f64x4::from_bits(values.to_bits() & !NUMBER_BITS | numbers)
}

/// Four sites.
#[derive(Clone, Copy)]
struct Block<S: Simd> {
    numbers: u64x4<S>,
    y: f64x4<S>,
    phi: f64x4<S>,
    pt2: f64x4<S>,
    nearest: f64x4<S>,
}

impl<S: Simd> Block<S> {
    #[inline(always)]
    fn filled_with(simd: S, site: Site) -> Self {
        Self {
            numbers: u64x4::splat(simd, site.number),
            y: f64x4::splat(simd, site.point.y),
            phi: f64x4::splat(simd, site.point.phi),
            pt2: f64x4::splat(simd, site.pt2),
            nearest: f64x4::splat(simd, site.nearest),
        }
    }

    /// The cost of each one's step, ending in the complement of its number: the youngest wins ties.
    #[inline(always)]
    fn keys<const KT: bool>(&self) -> f64x4<S> {
        let costs = if KT { self.nearest * self.pt2 } else { self.nearest };
        ending_in(costs, self.numbers ^ NUMBER_BITS)
    }
}

/// The pseudojets that have yet to take a step, packed into the first slots.
///
/// The distance to a neighbour that is gone is still a lower bound, so it is repaired only on
/// coming first.
struct Alive<S: Simd, const KT: bool> {
    simd: S,
    blocks: Vec<Block<S>>,
    count: usize,
    /// By number.
    slots: [u16; NUMBERS],
}

impl<S: Simd, const KT: bool> Alive<S, KT> {
    #[inline(always)]
    fn new(simd: S, particles: &[PseudoJet]) -> Self {
        let (count, positions) = (particles.len(), Positions::of(particles));
        let blocks = vec![Block::filled_with(simd, Site::VACANT); count.div_ceil(LANES)];
        let mut alive = Self { simd, blocks, count, slots: [GONE; NUMBERS] };
        for (number, particle) in particles.iter().enumerate() {
            let mut site = Site::new(number, particle, positions.point(number));
            site.nearest = alive.meet(site, number).0;
            alive.put(number, site);
        }
        alive
    }

    #[inline(always)]
    fn get(&self, slot: usize) -> Site {
        let (block, lane) = (&self.blocks[slot / LANES], slot % LANES);
        let (number, point) =
            (block.numbers[lane], Point { y: block.y[lane], phi: block.phi[lane] });
        Site { number, point, pt2: block.pt2[lane], nearest: block.nearest[lane] }
    }

    #[inline(always)]
    fn put(&mut self, slot: usize, site: Site) {
        let (block, lane) = (&mut self.blocks[slot / LANES], slot % LANES);
        (block.numbers[lane], block.y[lane], block.phi[lane]) =
            (site.number, site.point.y, site.point.phi);
        (block.pt2[lane], block.nearest[lane]) = (site.pt2, site.nearest);
        self.slots[site.number as usize] = slot as u16;
    }

    #[inline(always)]
    fn vacate(&mut self, slot: usize) {
        let (block, lane) = (&mut self.blocks[slot / LANES], slot % LANES);
        let Site { point, pt2, nearest, .. } = Site::VACANT;
        (block.y[lane], block.pt2[lane], block.nearest[lane]) = (point.y, pt2, nearest);
    }

    /// Moves the last pseudojet into the slot of this one.
    #[inline(always)]
    fn remove(&mut self, number: usize) {
        self.count -= 1;
        self.put(self.slots[number].into(), self.get(self.count));
        self.vacate(self.count);
        self.slots[number] = GONE;
    }

    /// Puts `site` in place of a pseudojet, finds its neighbour, and returns the least key.
    #[inline(always)]
    fn replace(&mut self, number: usize, mut site: Site) -> u64 {
        let slot = std::mem::replace(&mut self.slots[number], GONE).into();
        self.vacate(slot);
        let unchanged = if KT { u64::MAX } else { self.cheapest() };
        let changed;
        (site.nearest, changed) = self.meet(site, self.count);
        self.put(slot, site);
        let own = Block::filled_with(self.simd, site).keys::<KT>()[0];
        if KT {
            own.to_bits().min(changed.reduce_min().to_bits())
        } else if own.to_bits() < unchanged {
            // As a true branch, this lets the next step begin before the search has ended.
            std::hint::black_box(own.to_bits())
        } else {
            unchanged
        }
    }

    /// The nearest to `site` in the first `slots`.
    ///
    /// With kt only the softer of a pair knows its cost, so `site` also becomes the neighbour of
    /// others, and their least keys are returned. With Cambridge/Aachen one side is enough.
    #[inline(always)]
    fn meet(&mut self, site: Site, slots: usize) -> (f64, f64x4<S>) {
        let (simd, own) = (self.simd, u64x4::splat(self.simd, site.number));
        let mut nearest = f64x4::splat(simd, to_beam(site.number));
        let mut keys = f64x4::splat(simd, f64::INFINITY);
        for block in &mut self.blocks[..slots.div_ceil(LANES)] {
            let distances2 = distances2(simd, block.y, block.phi, site.point);
            nearest = ending_in(distances2, block.numbers).min(nearest);
            if KT {
                block.nearest = ending_in(distances2, own).min(block.nearest);
                keys = block.keys::<KT>().min(keys);
            }
        }
        (nearest.reduce_min(), keys)
    }

    #[inline(always)]
    fn cheapest(&self) -> u64 {
        let mut keys = f64x4::splat(self.simd, f64::INFINITY);
        for block in &self.blocks[..self.count.div_ceil(LANES)] {
            keys = block.keys::<KT>().min(keys);
        }
        keys.reduce_min().to_bits()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastjet_core::{Scheme, Step};
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    #[test]
    fn the_history_is_that_of_the_general_engines() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let algorithms: [JetDefinition; 2] =
            [Kt::new(WHOLE_JET).unwrap().into(), CambridgeAachen::new(WHOLE_JET).unwrap().into()];
        for count in (0..40).chain([100, MOST_PARTICLES, MOST_PARTICLES + 1]) {
            let particles = Vec::from_iter((0..count).map(|_| {
                let [y, phi] = [(); 2].map(|()| random.random_range(-1.0..1.0));
                // Equal pt shows in which order a recombiner gets its two.
                PseudoJet::from_pt_y_phi_m(random.random_range(1..4).into(), y, phi, 0.0)
            }));
            for scheme in [Scheme::E, Scheme::WtaPt] {
                for definition in algorithms.clone().map(|one| one.with_recombiner(scheme)) {
                    let found = cluster(&definition, &particles).unwrap();
                    let expected = definition.cluster(&particles).unwrap();
                    assert_eq!(found.pseudojets(), expected.pseudojets());
                    let is_close = |(a, b): (&Step, &Step)| {
                        (a.distance() - b.distance()).abs() <= 1e-12 * b.distance()
                    };
                    assert_eq!(found.steps().len(), count);
                    assert!(found.steps().iter().zip(expected.steps()).all(is_close));
                }
            }
        }
    }
}
