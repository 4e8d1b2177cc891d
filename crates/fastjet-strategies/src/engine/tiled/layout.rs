//! The choice of tiles and horizon, from the density of the event.
//!
//! The constants are fitted to the benchmark's events. They change the speed and nothing else.

use super::tiles::Tiling;
use super::tree;
use super::watchers::Watchers;
use crate::clustering::Clustering;
use arrayvec::ArrayVec;
use fastjet_geometry::Point;
use std::f64::consts::{LN_2, PI, TAU};
use std::hint::select_unpredictable as select;

/// The number of pseudojets in a square of the horizon's size. A run then fits one batch of a scan.
const OCCUPANCY: f64 = 2.5;

/// Up to this many pseudojets in a square of size R, it does not pay to look less far than R.
const SPARSE_OCCUPANCY: f64 = 4.0;

/// Up to this many pseudojets in three whole rings of the cylinder, cutting in φ does not pay.
const RING_OCCUPANCY: f64 = 70.0;

/// An epoch ends when this share of its pseudojets is left, unless they all see as far as R and fit
/// in a tree.
const SURVIVING_SHARE: f64 = 0.35;

/// The density is estimated from at most this many pseudojets.
const SAMPLE: usize = 48;

/// Rapidities are capped for that estimate, or one particle along the beam would decide it.
const LARGEST_Y: f64 = 12.0;

/// From this many pseudojets on, it pays to ask whether they are in clumps...
const CLUMPED_COUNT: f64 = 1500.0;

/// ...which are at least this many times as dense as the event.
const CLUMPED_RATIO: f64 = 8.0;

/// The settings of one epoch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub(super) tiling: Tiling,
    /// How far a search of the adjoining tiles is sure to see. It is at most R.
    pub(super) horizon: f64,
    pub(super) horizon2: f64,
    pub(super) radius2: f64,
    /// The number of pseudojets at which the epoch ends.
    survivors: usize,
}

impl Layout {
    /// The layout for pseudojets at the points of these items.
    pub(super) fn new<T>(
        items: &[T],
        point_of: impl Fn(&T) -> Point,
        radius2: f64,
        least_horizon: f64,
    ) -> Self {
        let (count, radius) = (items.len().max(1) as f64, radius2.sqrt());
        let sample = items.iter().step_by(items.len() / SAMPLE + 1).map(point_of);
        let sample = &ArrayVec::<_, SAMPLE>::from_iter(sample);
        let (centre, spread) = centre_and_spread(sample);
        let (y_min, y_max) = (centre - 2.8 * spread, centre + 2.8 * spread);
        // Evenly spread points cover four times their mean deviation.
        let mean_density = count / (4.0 * spread * TAU);
        let local_density = (count >= CLUMPED_COUNT).then(|| count * local_density(sample));
        let local_density = local_density.filter(|&local| local > CLUMPED_RATIO * mean_density);
        let density = local_density.unwrap_or(mean_density);

        let wanted = if radius2 * density < SPARSE_OCCUPANCY { radius } else { least_horizon };
        let size = (OCCUPANCY / density).sqrt().max(wanted.min(radius));
        let is_ring = 3.0 * size.min(radius) * TAU * density < RING_OCCUPANCY;
        // There is at most one tile for each pseudojet. Rows come first, as a run spans three.
        let y_reach = if is_ring { size.min(radius) } else { size }.max((y_max - y_min) / count);
        let phi_reach =
            if is_ring { TAU } else { y_reach.max(PI * (y_max - y_min) / (y_reach * count)) };
        let (horizon, horizon2) =
            if y_reach < radius { (y_reach, y_reach * y_reach) } else { (radius, radius2) };

        let is_last = horizon == radius && items.len() <= tree::SLOTS;
        let survivors = if is_last { 0 } else { (SURVIVING_SHARE * count) as usize };
        let tiling = Tiling { y_min, y_max, y_reach, phi_reach };
        Self { tiling, horizon, horizon2, radius2, survivors }
    }

    /// Whether the epoch is over: few pseudojets survive, or those that watch have cost too much.
    #[inline(always)]
    pub(super) fn is_over(&self, clustering: &Clustering<'_, '_>, watchers: &Watchers) -> bool {
        clustering.alive() <= self.survivors || watchers.need_new_tiles()
    }
}

/// The mean of the rapidities, and their mean deviation from it.
fn centre_and_spread(sample: &[Point]) -> (f64, f64) {
    let size = sample.len().max(1) as f64;
    let rapidities = sample.iter().map(|point| point.y.clamp(-LARGEST_Y, LARGEST_Y));
    let centre = rapidities.clone().sum::<f64>() / size;
    let spread = rapidities.map(|y| (y - centre).abs()).sum::<f64>() / size;
    // The floor bounds the density when all lie on one ring.
    (centre, spread.max(1e-3))
}

/// The share of the points in a unit of area, around a typical one of them.
#[inline(never)]
fn local_density(sample: &[Point]) -> f64 {
    let (mut nearest2, size) = ([f64::INFINITY; SAMPLE], sample.len());
    for &other in sample {
        for (nearest2, point) in nearest2.iter_mut().zip(sample) {
            // Duplicates are no closer together in smaller tiles.
            let distance2 = point.distance2(other);
            *nearest2 = select((0.0 < distance2) & (distance2 < *nearest2), distance2, *nearest2);
        }
    }
    let (_, &mut median2, _) = nearest2.select_nth_unstable_by(size / 2, f64::total_cmp);
    // Half of all random points have nobody in an area that holds ln 2 on average.
    LN_2 / (PI * median2 * size as f64)
}
