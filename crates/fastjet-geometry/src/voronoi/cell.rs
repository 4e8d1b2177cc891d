//! The area that a cell shares with the disc about its point.

use std::f64::consts::PI;

/// One side of a cell: a stretch of the line midway to a neighbour.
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
pub(super) fn area(sides: &[Side], radius: f64) -> f64 {
    let area = if !sides.is_empty() && sides.iter().all(|side| side.is_inside(radius)) {
        sides.iter().map(Side::triangle).sum()
    } else {
        PI * radius * radius - sides.iter().map(|side| side.shadow(radius)).sum::<f64>()
    };
    area.max(0.0)
}

#[inline(always)]
pub(super) fn difference(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline(always)]
pub(super) fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

#[inline(always)]
pub(super) fn cross(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}
