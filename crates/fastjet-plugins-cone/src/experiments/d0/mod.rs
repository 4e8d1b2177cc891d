//! D0's cones. Their code works in single precision, and the jets depend on that.

mod run1;
mod run1_cones;
mod run2;
mod run2_cones;

pub use run1::D0RunICone;
pub use run2::D0RunIICone;

use super::shared::Axis;

/// A position on the cylinder, in single precision.
#[derive(Clone, Copy)]
struct Position {
    u: f32,
    phi: f32,
}

impl Position {
    #[inline]
    fn distance2(self, other: Self) -> f32 {
        let delta_u = self.u - other.u;
        let delta_phi = self.widened().delta_phi(other.widened()) as f32;
        delta_u * delta_u + delta_phi * delta_phi
    }

    #[inline]
    fn widened(self) -> Axis {
        Axis { u: self.u.into(), phi: self.phi.into() }
    }

    fn key(self) -> [f64; 2] {
        [self.u.into(), self.phi.into()]
    }
}

/// The sum of two single-precision vectors.
#[inline]
fn add<const N: usize>(a: [f32; N], b: [f32; N]) -> [f32; N] {
    std::array::from_fn(|i| a[i] + b[i])
}

/// An azimuth plus an angle, added in double precision.
#[inline]
fn turned(phi: f32, angle: f64) -> f32 {
    (f64::from(phi) + angle) as f32
}
