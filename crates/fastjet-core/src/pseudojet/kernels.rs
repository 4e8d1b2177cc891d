//! The logarithm and arctangent behind rapidity and azimuth.
//!
//! They use only IEEE additions, multiplications and one division each, without branches or fused
//! operations. So they give the same bits on every platform, and a loop over them vectorises
//! without changing those bits.

use std::f64::consts::{FRAC_PI_4, LN_2, SQRT_2, TAU};
use std::hint::select_unpredictable as select;

/// Chebyshev fit of (atanh(s)/s − 1)/s² in s², for |s| < 0.2007.
const ATANH: [f64; 8] = [
    0.3333333333333333,
    0.20000000000004114,
    0.14285714283573475,
    0.11111111534886074,
    0.09090867974834849,
    0.0769446730129734,
    0.06604199001390682,
    0.06809533021415161,
];

/// Chebyshev fit of (atan(t)/t − 1)/t² in t², for |t| ≤ tan(π/8).
const ATAN: [f64; 11] = [
    -0.3333333333333333,
    0.19999999999995519,
    -0.14285714284666184,
    0.11111111015227572,
    -0.09090904576954117,
    0.07692183163650894,
    -0.06664511064599371,
    0.05858145587628202,
    -0.050854323376990765,
    0.0392311556198723,
    -0.01917627151752634,
];

/// Whether [`half_ln_ratio`] can take `x`: a positive number well clear of underflow and overflow.
#[inline(always)]
pub(super) fn is_moderate(x: f64) -> bool {
    let (low, high) = (1e-290f64.to_bits(), 1e300f64.to_bits());
    x.to_bits().wrapping_sub(low) < high - low
}

/// ½ ln(a/b), for moderate `a` and `b`.
#[inline(always)]
pub(super) fn half_ln_ratio(a: f64, b: f64) -> f64 {
    // Bit patterns are nearly logarithms, so their difference gives the power of two nearest a/b.
    let power = a.to_bits().wrapping_sub(b.to_bits()).wrapping_add(1 << 51) & (0xfff << 52);
    let exponent = f64::from((power >> 32) as i32 >> 20);
    let b = f64::from_bits(b.to_bits().wrapping_add(power));

    let s = (a - b) / (a + b);
    let z = s * s;
    exponent * (0.5 * LN_2) + (s + (s * z) * estrin(&ATANH, z))
}

/// The angle of (x, y), in [0, 2π). It is 0 at the origin.
#[inline(always)]
pub(super) fn azimuth(x: f64, y: f64) -> f64 {
    let (across, along) = (y.abs(), x.abs());
    let small = select(across < along, across, along);
    let large = select(across > along, across, along);

    // Measure from the nearest axis or diagonal, which is at most π/8 away. Signs stand in for the
    // choice of octant, which as a branch would be mispredicted.
    let diagonal = select(small > (SQRT_2 - 1.0) * large, 1.0, 0.0);
    let [flat, right, up] = [along - across, x, y].map(|side| 1f64.copysign(side));
    let base = FRAC_PI_4 * (4.0 + up * (right * (flat * (diagonal - 1.0) - 1.0) - 2.0));
    let t = (small - diagonal * large) / ((large + diagonal * small) * (flat * right * up));

    let z = t * t;
    let z4 = (z * z) * (z * z);
    let tail = (ATAN[8] + z * ATAN[9]) + (z * z) * ATAN[10];
    let angle = base + (t + (t * z) * (estrin(&ATAN, z) + (z4 * z4) * tail));
    // An angle that rounds to 2π fails this test, and so does the origin's 0/0.
    select(angle < TAU, angle, 0.0)
}

/// The polynomial of the first eight coefficients, summed as a tree to keep the latency short.
#[inline(always)]
fn estrin<const N: usize>(c: &[f64; N], z: f64) -> f64 {
    let z2 = z * z;
    let low = (c[0] + z * c[1]) + z2 * (c[2] + z * c[3]);
    let high = (c[4] + z * c[5]) + z2 * (c[6] + z * c[7]);
    low + (z2 * z2) * high
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    fn samples() -> impl Iterator<Item = (f64, f64)> {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        (0..200_000).map(move |i| {
            let decades = [0.1, 1.0, 8.0, 140.0][i % 4];
            let mut draw = || 10f64.powf(rng.random_range(-decades..decades));
            (draw(), draw())
        })
    }

    #[test]
    fn the_logarithm_is_as_accurate_as_the_platforms() {
        for (a, b) in samples() {
            let expected = 0.5 * (a / b).ln();
            // Rounding a/b costs the reference itself a quarter of an epsilon.
            let tolerance = f64::EPSILON * (0.25 + 1.5 * expected.abs());
            assert!((half_ln_ratio(a, b) - expected).abs() <= tolerance, "{a} / {b}");
        }
    }

    #[test]
    fn the_azimuth_is_as_accurate_as_the_platforms() {
        for (a, b) in samples() {
            for (x, y) in [(a, b), (-a, b), (-a, -b), (a, -b)] {
                let expected = y.atan2(x).rem_euclid(TAU);
                let error = (azimuth(x, y) - expected).abs();
                assert!(error.min(TAU - error) <= 2.0 * f64::EPSILON * expected, "{x}, {y}");
            }
        }
    }

    #[test]
    fn axes_and_diagonals_are_exact() {
        let compass = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];
        for (eighths, (x, y)) in compass.into_iter().enumerate() {
            assert_eq!(azimuth(x.into(), y.into()), eighths as f64 * FRAC_PI_4);
        }
    }
}
