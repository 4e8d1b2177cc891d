//! Whether FastJet could have found another history.
//!
//! Of steps that cost the same, FastJet takes whichever its strategy meets first. And our engines
//! round coordinates in their own way, so they may put steps that nearly tie in the other order.
//!
//! For a small event, and on the sphere, every step is compared with all of its rivals in FastJet's
//! arithmetic, which proves the history. For a large one that would cost more than FastJet does.
//! There, a rival either is a later step, and so shows in the history, or loses a parent to the
//! step, and leaves no trace. That takes a particle with two equally near neighbours. By chance it
//! happens about once in 10¹⁴ steps; by design it comes from grids, copies and mirror images, in which
//! particles share a rapidity or an azimuth.

use crate::arithmetic::{Geometry, Kinematics, MAX_RAP, Measure, Site, Weight};
use crate::plan::{Link, Step};

/// Up to this many particles, every rival of every step is looked at.
const PROOF_LIMIT: usize = 64;

/// Adding this rounds a coordinate to 2⁻⁴⁰, which is a thousand times its rounding error.
const COARSE: f64 = 6144.0;
const _: () = assert!(MAX_RAP < 2048.0, "the sum must stay within one power of two");

/// No more particles than this are searched for a shared coordinate. That is enough to show a grid,
/// while among more, coordinates that were once 32-bit numbers would repeat by chance.
const SAMPLE: usize = 2048;

/// Working memory.
#[derive(Default)]
pub(crate) struct Ties {
    sample: Vec<u64>,
    seen: Vec<bool>,
    /// The largest distance of the steps from each one on.
    ceilings: Vec<f64>,
    /// Pseudojets, each with the first step at which it exists.
    alive: Vec<(usize, Site)>,
}

/// All the beam steps of Cambridge/Aachen cost the same. Particles that lie more than 2R apart in
/// rapidity are all but sure to give two jets, so such an event is not worth trying.
pub(crate) fn beam_steps_will_tie(measure: &Measure, particles: &[Kinematics]) -> bool {
    if measure.geometry == Geometry::Sphere
        || !matches!(measure.weight, Weight::One | Weight::Power(0.0))
    {
        return false;
    }
    let (mut lowest, mut highest) = (f64::INFINITY, f64::NEG_INFINITY);
    particles.iter().filter_map(|particle| particle.placed().coordinates()).any(|[rap, _]| {
        (lowest, highest) = (lowest.min(rap), highest.max(rap));
        highest - lowest > 2.0 * measure.radius
    })
}

fn can_prove(measure: &Measure, n_particles: usize) -> bool {
    n_particles <= PROOF_LIMIT || measure.geometry == Geometry::Sphere
}

impl Ties {
    /// Whether the particles may have ties that their history would not show.
    pub(crate) fn lurk_among(&mut self, measure: &Measure, particles: &[Site]) -> bool {
        !can_prove(measure, particles.len()) && (0..2).any(|axis| self.has_repeat(particles, axis))
    }

    /// Whether two of a sample of the particles have nearly the same value of one coordinate.
    fn has_repeat(&mut self, particles: &[Site], axis: usize) -> bool {
        let Self { sample, seen, .. } = self;
        let sampled = particles.chunks(particles.len().div_ceil(SAMPLE));
        sample.clear();
        sample.extend(sampled.map(|sites| (sites[0].place[axis] + COARSE).to_bits()));

        // A flag for each hash. Only a coordinate whose flag is up is compared with the others.
        let size = (32 * sample.len()).next_power_of_two();
        seen.clear();
        seen.resize(size, false);
        let (seen, shift) = (seen.as_mut_slice(), 64 - size.ilog2());
        sample.iter().enumerate().any(|(place, coordinate)| {
            let hash = coordinate.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> shift;
            std::mem::replace(&mut seen[hash as usize], true)
                && sample[..place].contains(coordinate)
        })
    }

    /// Whether some step has a rival that is as cheap. `estimates` are the engine's distances.
    pub(crate) fn are_in(
        &mut self,
        measure: &Measure,
        sites: &[Site],
        links: &[Link],
        steps: &[Step],
        estimates: impl Iterator<Item = f64>,
    ) -> bool {
        if can_prove(measure, steps.len()) {
            !self.every_step_is_cheapest(measure, sites, links, steps)
        } else {
            !order_is_strict(steps, estimates)
        }
    }

    /// Goes through the history backwards, where each step brings its parents to life. Every pair
    /// that this makes was a rival of all the steps from when both existed up to this one.
    fn every_step_is_cheapest(
        &mut self,
        measure: &Measure,
        sites: &[Site],
        links: &[Link],
        steps: &[Step],
    ) -> bool {
        let Self { ceilings, alive, .. } = self;
        let first_step_of =
            |jet: u32| (links[jet as usize].entry as usize + 1).saturating_sub(steps.len());
        ceilings.resize(steps.len(), 0.0);
        alive.clear();
        steps.iter().enumerate().rev().all(|(number, step)| {
            let mut largest = step.distance;
            for (ceiling, earlier) in ceilings[..=number].iter_mut().zip(steps).rev() {
                largest = if earlier.distance > largest { earlier.distance } else { largest };
                *ceiling = largest;
            }
            let loses_since =
                |start: usize, cost: f64| cost * measure.normalisation > ceilings[start];

            // The result of this step does not exist yet.
            if let Some(result) = alive.iter().rposition(|&(start, _)| start > number) {
                alive.swap_remove(result);
            }
            let others = alive.len();
            let mut rivals_lose = |parent: u32| {
                let (start, site) = (first_step_of(parent), sites[parent as usize]);
                alive.push((start, site));
                let pair_loses = |(its_start, other): &(usize, Site)| {
                    loses_since(start.max(*its_start), measure.pair_cost(&site, other))
                };
                (step.second.is_none() || loses_since(start, measure.beam_cost(&site)))
                    && alive[..others].iter().all(pair_loses)
            };
            let waited_through = &steps[first_step_of(step.second.unwrap_or(step.first))..number];
            waited_through.iter().all(|earlier| earlier.distance < step.distance)
                && rivals_lose(step.first)
                && step.second.is_none_or(rivals_lose)
        })
    }
}

/// Whether no step was a rival of an earlier one that is as dear.
///
/// A step can undercut an earlier one only by using the result of the step just before it, which had
/// no rivals yet. But that result may be where its parent was, as when a jet takes a ghost. So those
/// two steps must compare in the same way by both distances, and never as equal.
fn order_is_strict(steps: &[Step], estimates: impl Iterator<Item = f64>) -> bool {
    let (mut dearest, mut last) = (-1.0, (-1.0, -1.0));
    let (mut newest, mut is_strict) = (steps.len() as u32 - 1, true);
    let mut last_has_merged = false;
    for (&Step { first, second, distance }, estimate) in steps.iter().zip(estimates) {
        let follows_on = last_has_merged & (second.unwrap_or(first) == newest);
        let rises = (estimate > last.0) & (distance > last.1);
        let falls = (estimate < last.0) & (distance < last.1);
        is_strict &= (rises | falls) & (follows_on | (distance > dearest));
        dearest = if distance > dearest { distance } else { dearest };
        (last, last_has_merged) = ((estimate, distance), second.is_some());
        newest += u32::from(last_has_merged);
    }
    is_strict
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether these three steps of three particles pass, where the engine's distances are `estimates`.
    fn passes(parents: [(u32, Option<u32>); 3], distances: [f64; 3], estimates: [f64; 3]) -> bool {
        let steps = parents.into_iter().zip(distances);
        let steps = steps.map(|((first, second), distance)| Step { first, second, distance });
        order_is_strict(&Vec::from_iter(steps), estimates.into_iter())
    }

    #[test]
    fn only_a_step_of_the_latest_result_may_undercut_an_earlier_one() {
        let growth = [(0, Some(1)), (2, Some(3)), (4, None)];
        assert!(passes(growth, [3.0, 2.0, 1.0], [3.0, 2.0, 1.0]));
        assert!(!passes(growth, [3.0, 2.0, 2.0], [3.0, 2.0, 1.0]));
        assert!(!passes(growth, [3.0, 1.0, 2.0], [3.0, 2.0, 1.0]));

        for bystander in
            [[(0, Some(1)), (3, None), (2, None)], [(0, Some(1)), (2, None), (3, None)]]
        {
            assert!(passes(bystander, [1.0, 2.0, 3.0], [1.0, 2.0, 3.0]));
            assert!(!passes(bystander, [3.0, 1.0, 3.0], [3.0, 1.0, 4.0]));
            assert!(!passes(bystander, [1.0, 3.0, 2.0], [1.0, 3.0, 2.0]));
        }
    }
}
