use std::f64::consts::TAU;

/// A point on the cylinder. A search refuses one whose coordinates are out of range.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// The position along the axis, at most [`MAX_Y`](Self::MAX_Y) in size.
    pub y: f64,
    /// The angle around the axis, in [0, 2π).
    pub phi: f64,
}

impl Point {
    /// The ends of the cylinder. Distances between them can still be squared.
    pub const MAX_Y: f64 = 1e150;

    /// The point at (y, φ). Any φ will do: whole turns are taken off.
    pub fn new(y: f64, phi: f64) -> Self {
        let phi = phi.rem_euclid(TAU);
        // A tiny negative angle rounds to a whole turn.
        Self { y, phi: if phi == TAU { 0.0 } else { phi } }
    }

    /// The point at (y, φ). An infinite y goes to that end of the cylinder, and NaN to the upper.
    #[doc(hidden)]
    #[inline(always)]
    pub fn clamped(y: f64, phi: f64) -> Self {
        let y = if y < Self::MAX_Y { y } else { Self::MAX_Y };
        Self { y: if y > -Self::MAX_Y { y } else { -Self::MAX_Y }, phi }
    }

    /// The squared distance to `other`, the short way round. Every search rounds as this does.
    #[inline(always)]
    pub fn distance2(self, other: Self) -> f64 {
        let (dy, dphi) = (self.y - other.y, (self.phi - other.phi).abs());
        let dphi = if dphi < TAU - dphi { dphi } else { TAU - dphi };
        dphi * dphi + dy * dy
    }
}
