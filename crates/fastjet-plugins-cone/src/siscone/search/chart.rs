//! A square piece of the surface, in coordinates that make "the axis is here" a linear condition.

use fearless_simd::{Simd, f64x8, mask64x4, mask64x8, prelude::*};
use std::ops::{Mul, Sub};

/// An exact factor on every momentum, which keeps the search clear of underflow and overflow.
pub(super) const RESCALE: f64 = f64::from_bits((1023 + 300) << 52);

/// Squares are widened by this much in each ratio, so that rounding cannot lose an axis.
const RATIO_SLACK: f64 = 1e-10;

/// No point of a widened square is as far as this beyond the square itself.
pub(super) const DISTANCE_SLACK: f64 = 10.0 * RATIO_SLACK;

/// A linear function `[a, b, c, d]` of a momentum. The ratios a/b and c/d fix its direction, each
/// rising with one coordinate of the chart.
pub(super) type Terms = [f64; 4];

pub(super) fn add(a: Terms, b: Terms) -> Terms {
    std::array::from_fn(|i| a[i] + b[i])
}

/// A particle as one chart sees it.
#[derive(Clone, Copy)]
pub(in crate::siscone) struct Site<P: Projection> {
    pub(super) terms: Terms,
    pub(super) point: P::Point,
    pub(super) member: u32,
}

impl<P: Projection> Site<P> {
    /// Padding, which no cone covers.
    pub(super) const BLANK: Self = Self { terms: [0.0; 4], point: P::FAR_AWAY, member: 0 };
}

pub(in crate::siscone) struct Chart<P: Projection> {
    pub(super) projection: P,
    /// Every particle that a cone with its axis in the chart can hold, in input order.
    pub(super) sites: Vec<Site<P>>,
}

/// A square of possible axes.
#[derive(Clone, Copy)]
pub(in crate::siscone) struct Square {
    pub(super) centre: [f64; 2],
    pub(super) half_side: f64,
    /// The two ratios at its lower edges.
    pub(super) low: [f64; 2],
    /// The two ratios at its upper edges.
    pub(super) high: [f64; 2],
    pub(super) depth: usize,
}

impl Square {
    /// The number of times that a chart can be quartered. Squares are then 10⁻⁷ across.
    pub(super) const MAX_DEPTH: usize = 24;

    /// Bit 0 of `which` chooses the half in the first coordinate, and bit 1 in the second.
    #[inline(always)]
    pub(super) fn quarter(&self, which: usize, middle: [f64; 2]) -> Self {
        let half_side = 0.5 * self.half_side;
        let mut quarter = Self { half_side, depth: self.depth + 1, ..*self };
        for (i, middle) in middle.into_iter().enumerate() {
            let upper = which >> i & 1;
            quarter.centre[i] += [-half_side, half_side][upper];
            quarter.low[i] = [self.low[i], middle][upper];
            quarter.high[i] = [middle, self.high[i]][upper];
        }
        quarter
    }

    /// The ratios at the four edges of the widened square.
    #[inline(always)]
    pub(super) fn edges(&self) -> [f64; 4] {
        let Self { low, high, .. } = self;
        [low[0] - RATIO_SLACK, high[0] + RATIO_SLACK, low[1] - RATIO_SLACK, high[1] + RATIO_SLACK]
    }
}

/// Four numbers that are linear in the terms, and all positive just if those point between `edges`.
#[inline(always)]
pub(super) fn margins<T>([a, b, c, d]: [T; 4], edges: [T; 4]) -> [T; 4]
where
    T: Copy + Mul<Output = T> + Sub<Output = T>,
{
    [a - edges[0] * b, edges[1] * b - a, c - edges[2] * d, edges[3] * d - c]
}

/// Whether distances that are known to within `error` are surely below `radius`, and whether they
/// may be.
#[inline(always)]
pub(super) fn is_within<S: Simd>(distance2: f64x8<S>, radius: f64, error: f64) -> [mask64x8<S>; 2] {
    let (inner, outer) = (radius - error, radius + error);
    [distance2.simd_lt(inner * inner.abs()), distance2.simd_le(outer * outer)]
}

/// The geometry of a chart, for cones of one radius.
pub(in crate::siscone) trait Projection: Copy {
    type Point: Copy + PartialEq;

    /// What [`reach`](Self::reach) needs to know of four squares.
    type Quarters<S: Simd>;

    /// Eight directions, each known only roughly.
    type RoughAxes<S: Simd>;

    /// A point beyond the reach of every cone.
    const FAR_AWAY: Self::Point;

    /// The whole chart.
    const SQUARE: Square;

    /// The two ratios at the centre of a square.
    fn middle(&self, square: &Square) -> [f64; 2];

    fn quarters<S: Simd>(&self, simd: S, quarters: &[Square; 4]) -> Self::Quarters<S>;

    /// For each square, whether all the cones centred in it cover `point`, and whether any may.
    fn reach<S: Simd>(quarters: &Self::Quarters<S>, point: Self::Point) -> [mask64x4<S>; 2];

    /// The direction of terms that point into the chart.
    fn axis(terms: Terms) -> Self::Point;

    fn covers(&self, axis: Self::Point, point: Self::Point) -> bool;

    /// A cheap [`axis`](Self::axis) for each lane. It means nothing where the terms point out of
    /// the chart.
    fn rough_axes<S: Simd>(terms: [f64x8<S>; 4]) -> Self::RoughAxes<S>;

    /// For each axis, whether its true cone is sure to cover `point`, and whether it may.
    fn roughly_covers<S: Simd>(
        &self,
        axes: &Self::RoughAxes<S>,
        point: Self::Point,
    ) -> [mask64x8<S>; 2];

    /// Where `other` lies, in two perpendicular directions at `pivot`. Of the cones with `pivot`
    /// on their edge, it is in those whose axis has a bearing u from there with u·offset > `bar`.
    fn offset(&self, pivot: Self::Point, other: Self::Point) -> Offset;
}

/// See [`Projection::offset`].
pub(in crate::siscone) struct Offset {
    pub(super) offset: [f64; 2],
    pub(super) bar: f64,
}
