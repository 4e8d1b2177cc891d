//! Lets particles and ghosts cancel each other, the closest pair first.
//!
//! Sorting all pairs would take gigabytes at high pile-up. But each pair that is handled uses up
//! one of its two sides, so the pairs are taken in rounds: all those below a cost that quadruples
//! each time, among the ever fewer sides that have something left. A particle notes how dear its
//! next pair is at least, and sits out the rounds until then.

use crate::ToolError;
use fastjet_geometry::Point;
use std::f64::consts::TAU;
use std::hint::select_unpredictable as select;
use std::iter::repeat;
use std::ops::Range;

/// No particle with a finite rapidity is further from a ghost.
const FURTHEST: f64 = 1e6;
/// The least that any particle looks, and how far the quickest to pair reaches in the first round.
const FIRST_REACH: f64 = 0.07;
/// The pairs of one round then take 0.5 GB. Only a crowd of particles in one place has so many.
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
    // Each particle that has something left, and a lower bound on the cost of its next pair.
    let mut searching = Vec::from_iter(
        (0..particles.len()).filter(|&p| particles[p].amount > 0.0).zip(repeat(0.0)),
    );
    let (mut limit, mut pairs) = (0.0, Vec::new());
    let (mut kept_cells, mut used_up): (Option<Cells>, _) = (None, 0);
    loop {
        // Ghosts that are used up do no harm, so they stay in their cells until they are many.
        if kept_cells.as_ref().is_none_or(|cells| 3 * used_up >= cells.ghosts.len()) {
            (kept_cells, used_up) = (Cells::of(ghosts), 0);
        }
        let least = searching.iter().map(|&(p, _)| particles[p].reluctance).reduce(f64::min);
        let (Some(least), Some(cells)) = (least, &kept_cells) else { return Ok(()) };
        limit = f64::max(4.0 * limit, least * FIRST_REACH * FIRST_REACH);

        pairs.clear();
        for (particle, next_cost) in searching.iter_mut().filter(|(_, cost)| *cost <= limit) {
            let Side { point, reluctance, .. } = particles[*particle];
            let sight2 = (limit / reluctance).max(FIRST_REACH * FIRST_REACH);
            *next_cost = if sight2 > max_distance2 { f64::INFINITY } else { sight2 * reluctance };
            // The window is a little too wide, so that rounding loses no ghost at its edge.
            cells.visit_near(point, 1.001 * sight2.min(max_distance2).sqrt(), |ghost, place| {
                let distance2 = point.distance2(place);
                let is_open = (distance2 <= max_distance2) & (ghosts[ghost as usize].amount > 0.0);
                let cost = select(is_open, distance2 * reluctance, f64::INFINITY);
                if cost <= limit {
                    pairs.push(Pair::new(cost, *particle, ghost));
                } else {
                    *next_cost = next_cost.min(cost);
                }
            });
            if pairs.len() > MOST_PAIRS {
                return Err(ToolError::TooManyPairs { limit: MOST_PAIRS });
            }
        }
        pairs.sort_unstable();
        for (particle, ghost) in pairs.iter().map(Pair::sides) {
            let shared = particles[particle].amount.min(ghosts[ghost].amount);
            particles[particle].amount -= shared;
            ghosts[ghost].amount -= shared;
            used_up += usize::from((shared > 0.0) & (ghosts[ghost].amount == 0.0));
        }
        searching.retain(|&(p, next_cost)| particles[p].amount > 0.0 && next_cost.is_finite());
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
        let mut total = 0;
        for end in &mut cells.starts {
            total += *end;
            *end = total;
        }
        for (ghost, home) in left.into_iter().zip(homes) {
            cells.starts[home] -= 1;
            cells.ghosts[cells.starts[home] as usize] = ghost;
        }
        Some(cells)
    }

    /// The cast saturates, so the outer rows take all that lies beyond.
    #[inline]
    fn row(&self, y: f64) -> usize {
        (((y - self.min_y) * self.cells_per_unit) as u32 as usize).min(self.rows - 1)
    }

    /// Visits, once each, at least the ghosts within `reach` of `centre`.
    #[inline]
    fn visit_near(&self, centre: Point, reach: f64, mut visit: impl FnMut(u32, Point)) {
        // Counted from one turn back, so that the cast rounds down.
        let column = |phi: f64| ((phi + TAU) * self.cells_per_unit) as u32 as usize;
        let turn = reach.min(0.5 * TAU);
        let (first, last) = (column(centre.phi - turn), column(centre.phi + turn));
        let count = (last + 1 - first).min(self.columns);
        let first = first % self.columns;
        let across_seam = (first + count).saturating_sub(self.columns);
        let mut visit_cells = |cells: Range<usize>| {
            let run = self.starts[cells.start] as usize..self.starts[cells.end] as usize;
            self.ghosts[run].iter().for_each(|&(ghost, point)| visit(ghost, point));
        };
        for row in self.row(centre.y - reach)..self.row(centre.y + reach) + 1 {
            let start = row * self.columns;
            visit_cells(start + first..start + first + count - across_seam);
            if across_seam > 0 {
                visit_cells(start..start + across_seam);
            }
        }
    }
}
