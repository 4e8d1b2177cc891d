//! Lets particles and ghosts cancel each other, the closest pair first.
//!
//! Sorting all pairs would take gigabytes at high pile-up. But each pair that is handled uses up
//! one of its two sides, so the pairs are taken in rounds, each four times as dear as the last,
//! among the ever fewer sides that have something left. A particle looks somewhat further than a
//! round needs, files the pairs under their rounds, and looks again when those have caught up.
//!
//! **Invariant:** a pair whose sides both have something left is filed, or its particle is due to
//! look no later than the pair's round. One that is filed twice has no effect the second time.

use crate::ToolError;
use fastjet_geometry::Point;
use std::collections::VecDeque;
use std::f64::consts::{PI, TAU};
use std::mem::take;
use std::ops::Range;

/// No particle with a finite rapidity is further from a ghost.
const FURTHEST: f64 = 1e6;
/// How far the particle that is quickest to pair reaches in the first round.
const FIRST_REACH: f64 = 0.07;
/// About how many ghosts a particle sees at least, where they are as many as the particles. The
/// fewer the particles are, the more ghosts each uses up.
const USUALLY_SEEN: f64 = 14.0;
/// Looking this much too far keeps rounding from losing a pair.
const SLACK: f64 = 1.001;
/// The filed pairs then take 0.5 GB. Only a crowd of particles in one place has so many.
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

/// Takes the amounts of `ghosts` out of `particles` that are within `max_distance`. The ghosts must
/// come by rising rapidity.
pub(super) fn cancel(
    particles: &mut [Side],
    ghosts: &mut [Side],
    max_distance: f64,
) -> Result<(), ToolError> {
    let max_distance2 = max_distance.min(FURTHEST).powi(2);
    let least_seen = USUALLY_SEEN * (ghosts.len() as f64 / particles.len() as f64).min(3.0);
    let least = particles.iter().map(|particle| particle.reluctance).fold(f64::MAX, f64::min);
    let first = round_of(least * FIRST_REACH * FIRST_REACH);
    let lookers = Vec::from_iter(0..particles.len());
    let mut rounds = VecDeque::from([Round { lookers, pairs: Vec::new() }]);
    let (mut kept_cells, mut used_up, mut filed): (Option<Cells>, _, _) = (None, 0, 0);
    let mut buffer = vec![(0, 0.0); ghosts.len()];
    for round in first.. {
        let Some(Round { lookers, .. }) = rounds.front_mut() else { break };
        let rounds_until = |cost: f64| round_of(cost).saturating_sub(round);
        for particle in take(lookers).into_iter().filter(|&p| particles[p].amount > 0.0) {
            // Ghosts that are used up do no harm, so they stay in their cells until they are many.
            if kept_cells.as_ref().is_none_or(|cells| 3 * used_up >= cells.ghosts.len()) {
                (kept_cells, used_up) = (Cells::of(ghosts), 0);
            }
            let Some(cells) = &kept_cells else { return Ok(()) };
            let Side { point, reluctance, .. } = particles[particle];
            let needed2 = SLACK * ceiling_of(round) / reluctance;
            let sight2 = needed2.max(cells.radius2_for(least_seen)).min(max_distance2);
            let last = rounds_until(sight2 * reluctance);
            rounds.resize_with(rounds.len().max(last + 1), Round::default);
            if sight2 < max_distance2 {
                rounds[last].lookers.push(particle);
            }
            let near = cells.within(point, sight2, &mut buffer);
            for &(ghost, distance2) in near {
                let cost = distance2 * reluctance;
                rounds[rounds_until(cost)].pairs.push(Pair::new(cost, particle, ghost));
            }
            filed += near.len();
            if filed > MOST_PAIRS {
                return Err(ToolError::TooManyPairs { limit: MOST_PAIRS });
            }
        }
        let pairs = rounds.pop_front().unwrap_or_default().pairs;
        filed -= pairs.len();
        used_up += settle(round, pairs, particles, ghosts);
    }
    Ok(())
}

#[derive(Default)]
struct Round {
    /// The particles that have to look further before it.
    lookers: Vec<usize>,
    pairs: Vec<Pair>,
}

/// A cost's exponent, without its last bit.
fn round_of(cost: f64) -> usize {
    (cost.to_bits() >> 53) as usize
}

/// The least cost that is beyond this round.
fn ceiling_of(round: usize) -> f64 {
    f64::from_bits((round as u64 + 1) << 53)
}

/// Lets the sides of each pair cancel, the cheapest first. Returns how many ghosts that uses up.
fn settle(
    round: usize,
    mut pairs: Vec<Pair>,
    particles: &mut [Side],
    ghosts: &mut [Side],
) -> usize {
    let mut open = 0;
    for place in 0..pairs.len() {
        let (particle, ghost) = pairs[place].sides();
        pairs[open] = pairs[place];
        open += usize::from((particles[particle].amount > 0.0) & (ghosts[ghost].amount > 0.0));
    }
    let mut used_up = 0;
    for (particle, ghost) in sorted(&pairs[..open], round).iter().map(Pair::sides) {
        let shared = particles[particle].amount.min(ghosts[ghost].amount);
        particles[particle].amount -= shared;
        ghosts[ghost].amount -= shared;
        used_up += usize::from((shared > 0.0) & (ghosts[ghost].amount == 0.0));
    }
    used_up
}

/// The pairs of a round in order. Their costs spread evenly, so they are first dealt into about as
/// many bins, which leaves little to compare.
fn sorted(pairs: &[Pair], round: usize) -> Vec<Pair> {
    let (floor, bits) = ((round as u64) << 53, pairs.len().max(1).ilog2() + 1);
    let bin = |pair: &Pair| (((pair.0 >> 64) as u64).saturating_sub(floor) >> (53 - bits)) as usize;
    let mut starts = vec![0; 1 << bits];
    pairs.iter().for_each(|pair| starts[bin(pair)] += 1);
    accumulate(&mut starts);
    let mut sorted = pairs.to_vec();
    for pair in pairs {
        starts[bin(pair)] -= 1;
        sorted[starts[bin(pair)] as usize] = *pair;
    }
    sorted.chunk_by_mut(|a, b| bin(a) == bin(b)).for_each(<[Pair]>::sort_unstable);
    sorted
}

/// Turns the sizes of some runs into their ends.
fn accumulate(sizes: &mut [u32]) {
    let mut total = 0;
    for end in sizes {
        total += *end;
        *end = total;
    }
}

/// A cost, a particle and a ghost in one number, which sorts by them in that order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pair(u128);

impl Pair {
    fn new(cost: f64, particle: usize, ghost: u32) -> Self {
        Self(u128::from(cost.to_bits()) << 64 | (particle as u128) << 32 | u128::from(ghost))
    }

    fn sides(&self) -> (usize, usize) {
        ((self.0 >> 32) as u32 as usize, self.0 as u32 as usize)
    }
}

/// The ghosts that have something left, sorted into squares that hold about one each, row by row.
struct Cells {
    min_y: f64,
    cells_per_unit: f64,
    rows: usize,
    columns: usize,
    starts: Vec<u32>,
    ghosts: Vec<(u32, Point)>,
}

impl Cells {
    /// `None` if there are none. The ghosts must come by rising rapidity.
    fn of(ghosts: &[Side]) -> Option<Self> {
        // Writing each whether it is left or not spares a mispredicted branch.
        let (mut left, mut count) = (vec![(0, Point::default()); ghosts.len()], 0);
        for (index, ghost) in (0..).zip(ghosts) {
            left[count] = (index, ghost.point);
            count += usize::from(ghost.amount > 0.0);
        }
        left.truncate(count);
        let (min_y, max_y) = (left.first()?.1.y, left.last()?.1.y);
        let height = (max_y - min_y).clamp(1.0, 200.0);
        let columns = (TAU * left.len() as f64 / height).sqrt().ceil();
        let cells_per_unit = columns / TAU;
        let (rows, columns) = ((height * cells_per_unit) as usize + 1, columns as usize);
        let mut cells =
            Self { min_y, cells_per_unit, rows, columns, starts: Vec::new(), ghosts: left.clone() };

        let home = |point: Point| {
            let column = ((point.phi * cells_per_unit) as u32 as usize).min(columns - 1);
            cells.row(point.y) * columns + column
        };
        let homes = Vec::from_iter(left.iter().map(|&(_, point)| home(point)));
        cells.starts = vec![0; rows * columns + 1];
        homes.iter().for_each(|&home| cells.starts[home] += 1);
        accumulate(&mut cells.starts);
        for (ghost, home) in left.into_iter().zip(homes) {
            cells.starts[home] -= 1;
            cells.ghosts[cells.starts[home] as usize] = ghost;
        }
        Some(cells)
    }

    /// The squared radius of a disc that holds about this many.
    fn radius2_for(&self, count: f64) -> f64 {
        count / (PI * self.cells_per_unit * self.cells_per_unit)
    }

    /// The cast saturates, so the outer rows take all that lies beyond.
    #[inline]
    fn row(&self, y: f64) -> usize {
        (((y - self.min_y) * self.cells_per_unit) as u32 as usize).min(self.rows - 1)
    }

    /// The ghosts whose squared distance from `centre` is at most `reach2`, each with that. The
    /// `buffer` must have room for all.
    #[inline]
    fn within<'a>(
        &self,
        centre: Point,
        reach2: f64,
        buffer: &'a mut [(u32, f64)],
    ) -> &'a [(u32, f64)] {
        let (reach, mut found) = (SLACK * reach2.sqrt(), 0);
        // Counted from one turn back, so that the cast rounds down.
        let column = |phi: f64| ((phi + TAU) * self.cells_per_unit) as u32 as usize;
        let turn = reach.min(0.5 * TAU);
        let (first, last) = (column(centre.phi - turn), column(centre.phi + turn));
        let count = (last + 1 - first).min(self.columns);
        let first = first % self.columns;
        let across_seam = (first + count).saturating_sub(self.columns);
        let mut visit_cells = |cells: Range<usize>| {
            let run = self.starts[cells.start] as usize..self.starts[cells.end] as usize;
            for &(ghost, point) in &self.ghosts[run] {
                let distance2 = centre.distance2(point);
                buffer[found] = (ghost, distance2);
                found += usize::from(distance2 <= reach2);
            }
        };
        for row in self.row(centre.y - reach)..self.row(centre.y + reach) + 1 {
            let start = row * self.columns;
            visit_cells(start + first..start + first + count - across_seam);
            if across_seam > 0 {
                visit_cells(start..start + across_seam);
            }
        }
        &buffer[..found]
    }
}
