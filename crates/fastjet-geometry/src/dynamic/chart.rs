//! The cylinder cut open along φ = 0 and laid on a fine grid in the plane.

use crate::Point;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

/// The spacing of the grid.
pub(super) const UNIT: f64 = 1.0 / (1u64 << 48) as f64;

/// From here on, two different values of y are out of each other's reach.
pub(super) const FAR: f64 = (1u128 << 64) as f64;

/// How much a distance on the chart can differ from the rounded distance on the cylinder.
///
/// The grid moves two images by up to √2 units against each other, and adding a turn or going round
/// the seam rounds by less than half a unit more. Each squared distance has a relative error below
/// 2ε. This is four times all that.
pub(super) fn tolerance(distance: f64) -> f64 {
    8.0 * (UNIT + f64::EPSILON * distance)
}

/// Gives each point one or two images, such that points within reach of each other have a pair of
/// images at their true distance, and no pair nearer.
#[derive(Debug)]
pub(super) struct Chart {
    /// Points below this φ have a second image, one turn further on.
    mirrored_below: f64,
    /// The rows that stand in for far values of y, which the grid could not hold.
    far_rows: HashMap<u64, f64>,
}

impl Chart {
    pub(super) fn new(reach: f64) -> Self {
        let reach = reach.min(PI);
        Self { mirrored_below: reach + tolerance(reach), far_rows: HashMap::new() }
    }

    /// The images as `[y, φ]`: multiples of [`UNIT`], within ±2·[`FAR`].
    pub(super) fn images(&mut self, point: Point) -> impl Iterator<Item = [f64; 2]> + use<> {
        let y = if point.y.abs() < FAR { point.y } else { self.far_row(point.y) };
        let mirror = (point.phi < self.mirrored_below).then_some(point.phi + TAU);
        let snap = |x: f64| (x / UNIT).round() * UNIT;
        std::iter::once(point.phi).chain(mirror).map(move |phi| [y, phi].map(snap))
    }

    fn far_row(&mut self, y: f64) -> f64 {
        let next_free = FAR * (1.0 + self.far_rows.len() as f64 * f64::EPSILON);
        *self.far_rows.entry(y.to_bits()).or_insert(next_free)
    }
}

/// An image in whole units. These sort in shuffle order, as if the bits of the two coordinates were
/// interleaved, so that each cell of the quadtree is one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct GridPoint([u128; 2]);

impl GridPoint {
    /// The image, moved along the diagonal by so many thirds of the quadtree's root.
    pub(super) fn new(image: [f64; 2], thirds: usize) -> Self {
        const ROOT: i128 = 1 << 120;
        let shift = ROOT + ROOT / 3 * thirds as i128;
        Self(image.map(|x| ((x / UNIT) as i128 + shift) as u128))
    }

    /// The side of the smallest cell that holds both points.
    pub(super) fn common_cell(self, other: Self) -> f64 {
        let [y, phi] = self.differing_bits(other);
        let level = u128::BITS - (y | phi).leading_zeros();
        f64::from_bits(UNIT.to_bits() + (u64::from(level) << 52))
    }

    fn differing_bits(self, other: Self) -> [u128; 2] {
        [self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]]
    }
}

impl Ord for GridPoint {
    fn cmp(&self, other: &Self) -> Ordering {
        // The coordinate with the highest differing bit decides.
        let [y, phi] = self.differing_bits(*other);
        let axis = usize::from(y < phi && y < (y ^ phi));
        self.0[axis].cmp(&other.0[axis])
    }
}

impl PartialOrd for GridPoint {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
