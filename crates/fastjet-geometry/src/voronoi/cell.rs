//! The area that a cell shares with the disc about its point.

use std::f64::consts::PI;
use std::ops::{Add, Mul, Sub};

/// One side of a cell: a stretch of the line midway to a neighbour.
#[derive(Clone, Copy)]
pub(super) struct Side {
    /// The distance of the line from the cell's point.
    pub(super) distance: f64,
    /// Where the stretch starts and ends, measured from the nearest point of the line.
    pub(super) start: f64,
    pub(super) end: f64,
}

impl Side {
    fn is_inside(&self, radius: f64) -> bool {
        let furthest = self.start.abs().max(self.end.abs());
        self.distance * self.distance + furthest * furthest <= radius * radius
    }

    /// The area of the triangle that it spans with the cell's point.
    fn triangle(&self) -> f64 {
        0.5 * self.distance * (self.end - self.start)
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
#[inline(always)]
pub(super) fn area(sides: impl ExactSizeIterator<Item = Side> + Clone, radius: f64) -> f64 {
    let (mut fan, mut is_inside) = (0.0, sides.len() > 0);
    for side in sides.clone() {
        fan += side.triangle();
        is_inside &= side.is_inside(radius);
    }
    let shadows = sides.map(|side| side.shadow(radius));
    (if is_inside { fan } else { PI * radius * radius - shadows.sum::<f64>() }).max(0.0)
}

/// A number, or a vector of them.
pub(super) trait Number:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Number for T {}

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
