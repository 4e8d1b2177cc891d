//! The choice of tiles and horizon, from the density of the event.
//!
//! The constants are fitted to the benchmark's events. They change the speed and nothing else.

use fastjet_geometry::Tiling;
use std::f64::consts::TAU;

/// The number of pseudojets that a tile should hold. Three tiles then fit one batch of a scan.
const OCCUPANCY: f64 = 2.0;

/// Up to this many pseudojets in a tile of size R, it does not pay to look less far than R.
const SPARSE_OCCUPANCY: f64 = 12.0;

/// Up to this many pseudojets in three whole rings of the cylinder, cutting in φ does not pay.
const RING_OCCUPANCY: f64 = 30.0;

/// An epoch ends when this share of its pseudojets is left...
const SURVIVING_SHARE: f64 = 0.35;

/// ...unless they all see as far as R, and are no more than this many.
const SINGLE_EPOCH: f64 = 600.0;

/// The density is estimated from about this many pseudojets.
const SAMPLE: usize = 48;

/// Rapidities are capped for that estimate, or one particle along the beam would decide it.
const LARGEST_Y: f64 = 12.0;

/// The settings of one epoch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub(super) tiling: Tiling,
    /// How far a search of the adjoining tiles is sure to see. It is at most R.
    pub(super) horizon: f64,
    pub(super) horizon2: f64,
    pub(super) radius2: f64,
    /// The number of pseudojets at which the epoch ends.
    pub(super) survivors: usize,
}

impl Layout {
    /// The layout for `count` pseudojets, whose rapidities are the finite ones in `y`.
    pub(super) fn new(y: &[f64], count: usize, radius2: f64, least_horizon: f64) -> Self {
        let (centre, spread) = centre_and_spread(y);
        let (count, radius) = (count as f64, radius2.sqrt());
        // Evenly spread points cover four times their mean deviation.
        let density = count / (4.0 * spread * TAU);

        let wanted = if radius2 * density < SPARSE_OCCUPANCY { radius } else { least_horizon };
        let size = (OCCUPANCY / density).sqrt().max(wanted.min(radius));
        let (horizon, horizon2) =
            if size < radius { (size, size * size) } else { (radius, radius2) };
        let (height, width) = if 3.0 * horizon * TAU * density < RING_OCCUPANCY {
            (horizon.max(1.0 / (TAU * density)), TAU)
        } else {
            (size, size)
        };

        let is_last = horizon == radius && count <= SINGLE_EPOCH;
        let survivors = if is_last { 0 } else { (SURVIVING_SHARE * count) as usize };
        let (y_min, y_max) = (centre - 2.8 * spread, centre + 2.8 * spread);
        Self {
            tiling: Tiling { y_min, y_max, height, width },
            horizon,
            horizon2,
            radius2,
            survivors,
        }
    }
}

/// The mean of a sample of the finite rapidities, and their mean deviation from it.
fn centre_and_spread(y: &[f64]) -> (f64, f64) {
    let finite = y.iter().step_by(y.len() / SAMPLE + 1).filter(|y| y.is_finite());
    let sample = finite.map(|y| y.clamp(-LARGEST_Y, LARGEST_Y));
    let size = sample.clone().count().max(1) as f64;
    let centre = sample.clone().sum::<f64>() / size;
    let spread = sample.map(|y| (y - centre).abs()).sum::<f64>() / size;
    // The floor bounds the number of sectors when all lie on one ring.
    (centre, spread.max(1e-3))
}
