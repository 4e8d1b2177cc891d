//! Lets particles and ghosts cancel each other, the closest pair first.
//!
//! Sorting all pairs would take gigabytes at high pile-up. But each pair that is handled uses up
//! one of its two sides, so the pairs are taken in rounds: all those below a cost that quadruples
//! each time, among the ever fewer sides that have something left.

use crate::ToolError;
use fastjet_geometry::Point;

/// No particle with a finite rapidity is further from a ghost.
const FURTHEST: f64 = 1e6;
/// How far the particle that is quickest to pair looks in the first round.
const FIRST_REACH: f64 = 0.07;
/// The pairs of one round then take 0.7 GB. Only a crowd of particles in one place has so many.
const MOST_PAIRS: usize = 30_000_000;

/// A particle or a ghost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub(super) point: Point,
    /// What it has left.
    pub(super) amount: f64,
    /// The cost of a pair is ΔR² times the particle's value of this. It is positive and finite.
    pub(super) reluctance: f64,
}

/// Takes the amounts of `ghosts` out of `particles` that are within `max_distance`.
pub(super) fn cancel(
    particles: &mut [Side],
    mut ghosts: Vec<Side>,
    max_distance: f64,
) -> Result<(), ToolError> {
    let max_distance2 = max_distance.min(FURTHEST).powi(2);
    ghosts.sort_by(|a, b| a.point.y.total_cmp(&b.point.y));
    let mut searching = Vec::from_iter((0..particles.len()).filter(|&p| particles[p].amount > 0.0));
    let (mut limit, mut pairs) = (0.0, Vec::new());
    loop {
        ghosts.retain(|ghost| ghost.amount > 0.0);
        let least = searching.iter().map(|&p| particles[p].reluctance).reduce(f64::min);
        let Some(least) = least.filter(|_| !ghosts.is_empty()) else { return Ok(()) };
        limit = f64::max(4.0 * limit, least * FIRST_REACH * FIRST_REACH);

        pairs.clear();
        for &particle in &searching {
            let Side { point, reluctance, .. } = particles[particle];
            // The strip is a little too wide, so that rounding loses no ghost at its edge.
            let reach = 1.001 * (limit / reluctance).min(max_distance2).sqrt();
            let first = ghosts.partition_point(|ghost| ghost.point.y < point.y - reach);
            let strip = ghosts[first..].iter().take_while(|ghost| ghost.point.y <= point.y + reach);
            for (ghost, side) in (first..).zip(strip) {
                let distance2 = point.distance2(side.point);
                if distance2 * reluctance <= limit && distance2 <= max_distance2 {
                    pairs.push(((distance2 * reluctance).to_bits(), particle, ghost));
                }
            }
            if pairs.len() > MOST_PAIRS {
                return Err(ToolError::TooManyPairs { limit: MOST_PAIRS });
            }
        }
        pairs.sort_unstable();
        for &(_, particle, ghost) in &pairs {
            let shared = particles[particle].amount.min(ghosts[ghost].amount);
            particles[particle].amount -= shared;
            ghosts[ghost].amount -= shared;
        }
        let has_more = |side: &Side| side.amount > 0.0 && limit < max_distance2 * side.reluctance;
        searching.retain(|&particle| has_more(&particles[particle]));
    }
}
