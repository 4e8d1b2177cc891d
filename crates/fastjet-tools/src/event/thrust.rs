//! The exact thrust, by branch and bound over the sphere of axes.
//!
//! An axis n divides the particles in two. Their *flow* is the difference of the two sides'
//! momenta, S(n) = Σ sign(p·n) p. The thrust's numerator f(n) = Σ |p·n| is then S(n)·n, and its
//! maximum is the length of the longest flow. So every axis that is tried gives a lower bound |S|.
//!
//! The sphere is cut into triangles, and one is dropped when it cannot hide a longer flow:
//!
//! - If its corners have the same flow, no particle changes sides within it, since each side of a
//!   particle's plane is convex.
//! - f is convex and grows in proportion to the length of n. An axis within the triangle is
//!   Σ aₖ cornerₖ with Σ aₖ ≤ 1/cos ρ, where ρ is the triangle's angular radius. So f is at most
//!   its largest value at a corner, over cos ρ.
//!
//! Any other triangle is cut into four. The second bound tightens as ρ², so few survive a level,
//! and planar or collinear events need no special care.

use super::vector::Vector;
use crate::jet::{Shared, ratio};
use std::collections::VecDeque;
use std::sync::OnceLock;

/// Flows whose lengths differ by less than this share are equal within the rounding of their sums.
/// It ends the search by the 25th level, where 1/cos ρ is closer to 1.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

pub(super) struct Thrust {
    momenta: Vec<Vector>,
    /// Σ |p|.
    total: f64,
    flow: Vector,
    major_and_minor: OnceLock<(f64, f64)>,
}

impl Shared for Thrust {
    type Key = ();
}

impl Thrust {
    pub(super) fn of(momenta: Vec<Vector>) -> Self {
        let total = momenta.iter().fold(0.0, |total, p| total + p.length());
        Self { flow: longest_flow(&momenta), total, momenta, major_and_minor: OnceLock::new() }
    }

    pub(super) fn value(&self) -> f64 {
        ratio(self.flow.length(), self.total).min(1.0)
    }

    pub(super) fn major_and_minor(&self) -> (f64, f64) {
        *self.major_and_minor.get_or_init(|| {
            let axis = self.flow.unit();
            let across = Vec::from_iter(self.momenta.iter().map(|&p| p + axis * -p.dot(axis)));
            let major = longest_flow(&across);
            let minor = Corner::at(axis.cross(major), &across).projection;
            (ratio(major.length(), self.total), ratio(minor, self.total))
        })
    }
}

/// An axis that has been tried.
#[derive(Clone, Copy)]
struct Corner {
    axis: Vector,
    flow: Vector,
    /// Σ |p·n|.
    projection: f64,
}

impl Corner {
    fn at(direction: Vector, momenta: &[Vector]) -> Self {
        let axis = direction.unit();
        let signed = momenta.iter().map(|&p| p * 1f64.copysign(p.dot(axis)));
        let flow = signed.fold(Vector::default(), |flow, p| flow + p);
        Self { axis, flow, projection: flow.dot(axis).abs() }
    }
}

/// The most that Σ |p·n| can be within a triangle, or 0 if it holds only its corners' flow.
fn upper_bound([a, b, c]: &[Corner; 3]) -> f64 {
    if a.flow == b.flow && a.flow == c.flow {
        return 0.0;
    }
    let centre = (a.axis + b.axis + c.axis).unit();
    let cos_radius = centre.dot(a.axis).min(centre.dot(b.axis)).min(centre.dot(c.axis));
    a.projection.max(b.projection).max(c.projection) / cos_radius
}

fn longest_flow(momenta: &[Vector]) -> Vector {
    let mut longest = Vector::default();
    let try_axis = |direction, longest: &mut Vector| {
        let corner = Corner::at(direction, momenta);
        if corner.flow.length() > longest.length() {
            *longest = corner.flow;
        }
        corner
    };

    // n and −n have the same thrust, so half an octahedron holds every answer.
    let [top, east, north, west, south] = [[0, 0, 1], [1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0]]
        .map(|axis| try_axis(Vector(axis.map(f64::from)), &mut longest));
    let mut triangles = VecDeque::from([
        [top, east, north],
        [top, north, west],
        [top, west, south],
        [top, south, east],
    ]);
    while let Some(triangle @ [a, b, c]) = triangles.pop_front() {
        if upper_bound(&triangle) > longest.length() * (1.0 + ROUNDING) {
            let [ab, bc, ca] = [(a, b), (b, c), (c, a)]
                .map(|(from, to)| try_axis(from.axis + to.axis, &mut longest));
            triangles.extend([[a, ab, ca], [b, bc, ab], [c, ca, bc], [ab, bc, ca]]);
        }
    }
    longest
}
