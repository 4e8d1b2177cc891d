//! The area that a cell shares with the disc about its point.

use fearless_simd::{Simd, f64x8};
use std::f64::consts::PI;
use std::ops::{Add, Mul, Sub};

/// One side of a cell: a stretch of the line midway to a neighbour.
#[derive(Clone, Copy)]
pub(super) struct Side<T = f64> {
    /// The distance of the line from the cell's point.
    pub(super) distance: T,
    /// Where the stretch starts and ends, measured from the nearest point of the line.
    pub(super) start: T,
    pub(super) end: T,
}

impl<T: Number> Side<T> {
    /// The area of the triangle that it spans with the cell's point.
    #[inline(always)]
    pub(super) fn triangle(&self) -> T {
        self.distance * 0.5 * (self.end - self.start)
    }
}

impl Side {
    fn is_inside(&self, radius: f64) -> bool {
        let furthest = self.start.abs().max(self.end.abs());
        self.distance * self.distance + furthest * furthest <= radius * radius
    }

    /// The area of the disc that lies behind it, as seen from the cell's point.
    fn shadow(&self, radius: f64) -> f64 {
        let distance = self.distance;
        if distance >= radius {
            return 0.0;
        }
        let half_chord = (radius * radius - distance * distance).sqrt();
        let [start, end] = [self.start, self.end].map(|t| t.max(-half_chord).min(half_chord));
        let angle = libm::atan2(distance * (end - start), distance * distance + start * end);
        0.5 * radius * radius * angle - Self { distance, start, end }.triangle()
    }
}

/// A cell inside its disc is a fan of triangles. Any other, open ones included, is the disc less
/// the shadow of each side.
pub(super) fn area(sides: impl ExactSizeIterator<Item = Side> + Clone, radius: f64) -> f64 {
    let area = if sides.len() > 0 && sides.clone().all(|side| side.is_inside(radius)) {
        sides.map(|side| side.triangle()).sum()
    } else {
        PI * radius * radius - sides.map(|side| side.shadow(radius)).sum::<f64>()
    };
    area.max(0.0)
}

/// A number, or a vector of them.
pub(super) trait Number:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Mul<f64, Output = Self>
{
}

impl Number for f64 {}
impl<S: Simd> Number for f64x8<S> {}

#[inline(always)]
pub(super) fn difference<T: Number>(a: [T; 2], b: [T; 2]) -> [T; 2] {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline(always)]
pub(super) fn dot<T: Number>(a: [T; 2], b: [T; 2]) -> T {
    a[0] * b[0] + a[1] * b[1]
}

#[inline(always)]
pub(super) fn cross<T: Number>(a: [T; 2], b: [T; 2]) -> T {
    a[0] * b[1] - a[1] * b[0]
}
