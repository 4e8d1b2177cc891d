//! The rapidities and azimuths that FastJet gets from glibc's `log` and `atan2`, five times sooner.
//!
//! Those functions err by less than 0.53 units in the last place. So they return the nearest number
//! to the true value, unless that lies within 0.03 units of halfway between two. Here each is worked
//! out in vectors as a sum of two numbers, to a hundredth of a unit. If it is clear of halfway, its
//! rounding is glibc's result. For the other one in twelve, glibc is asked.

use crate::arithmetic::Kinematics;
use fastjet_geometry::{Kernel, SimdLevel};
use fearless_simd::Simd;
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_4, TAU};
use std::hint::select_unpredictable as select;

const BATCH: usize = 32;

/// glibc's 0.03, and the errors here that grow with the result.
const DOUBT: f64 = 0.032 * f64::EPSILON;

/// The rounding errors of the higher terms of a series, relative to their sum.
const SERIES_ERROR: f64 = 3.0 * f64::EPSILON;

/// A number as the sum of a large and a small part.
type Wide = (f64, f64);

/// The arctangents of ¼, ½, ¾ and 1.
const ARCTANGENTS: [Wide; 4] = [
    (0.24497866312686414, 1.0698755618734451e-17),
    (0.4636476090008061, 2.2698777452961687e-17),
    (0.6435011087932844, 1.5834785051444286e-17),
    (FRAC_PI_4, 3.061616997868383e-17),
];
const HALF_PI: Wide = (FRAC_PI_2, 2.0 * ARCTANGENTS[3].1);
/// Its large part ends in twelve zero bits, so that a product with an exponent is exact.
const LN_2: Wide = (0.693147180559663, 2.8235290563031577e-13);

/// Does to each what [`Kinematics::placed`] does.
pub(crate) fn place_all(jets: &mut [Kinematics]) {
    match SimdLevel::current() {
        // Without fused multiply-adds, glibc is quicker.
        Ok(SimdLevel::Scalar) | Err(_) => jets.iter_mut().for_each(|jet| *jet = jet.placed()),
        Ok(level) => level.run(PlaceAll(jets)),
    }
}

struct PlaceAll<'a>(&'a mut [Kinematics]);

impl Kernel for PlaceAll<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let [mut xs, mut ys, mut numerators, mut denominators] = [[1.0; BATCH]; 4];
        for jets in self.0.chunks_mut(BATCH) {
            if jets.iter().all(|jet| jet.coordinates().is_some()) {
                continue;
            }
            for (i, jet) in jets.iter().enumerate() {
                [xs[i], ys[i], ..] = jet.momentum;
                (numerators[i], denominators[i]) = jet.rapidity_ratio();
            }
            let [mut ratios, mut logarithms, mut phis] = [[0.0; BATCH]; 3];
            for i in 0..jets.len().next_multiple_of(8).min(BATCH) {
                ratios[i] = numerators[i] / denominators[i];
                logarithms[i] = logarithm(ratios[i]);
                phis[i] = azimuth(xs[i], ys[i]);
            }
            for i in doubtful(&logarithms, jets.len()) {
                logarithms[i] = ratios[i].ln();
            }
            for i in doubtful(&phis, jets.len()) {
                phis[i] = jets[i].azimuth();
            }
            for (i, jet) in jets.iter_mut().enumerate() {
                if jet.coordinates().is_none() {
                    *jet = jet.placed_at([jet.rapidity_from(logarithms[i]), phis[i]]);
                }
            }
        }
    }
}

/// The places of the NaNs among the first `count` values. A branch for each would be mispredicted.
#[inline(always)]
fn doubtful(values: &[f64; BATCH], count: usize) -> impl Iterator<Item = usize> + use<> {
    let mut mask = 0u64;
    for (i, value) in values.iter().enumerate() {
        mask |= u64::from(value.is_nan()) << i;
    }
    mask &= (1 << count) - 1;
    std::iter::from_fn(move || {
        let place = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(place)
    })
}

/// The exact sum, if `large` is zero or has no smaller exponent than `small`.
#[inline(always)]
fn add(large: f64, small: f64) -> Wide {
    let sum = large + small;
    (sum, (large - sum) + small)
}

/// The quotient of an exact numerator and a wide denominator.
#[inline(always)]
fn divide(numerator: f64, (large, small): Wide) -> Wide {
    let inverse = 1.0 / large;
    let quotient = numerator * inverse;
    (quotient, (-quotient).mul_add(small, (-quotient).mul_add(large, numerator)) * inverse)
}

/// z/3 + z²/5 + z³/7 + ..., to `TERMS` terms.
#[inline(always)]
fn odd_series<const TERMS: usize>(z: f64) -> f64 {
    let mut sum = 1.0 / (2 * TERMS + 1) as f64;
    for term in (1..TERMS).rev() {
        sum = z.mul_add(sum, 1.0 / (2 * term + 1) as f64);
    }
    z * sum
}

/// The least and the greatest that glibc may return for a value with this much `error` of its own.
#[inline(always)]
fn candidates((large, small): Wide, error: f64) -> (f64, f64) {
    let power_of_two = f64::from_bits((large + small).to_bits() & (0x7ff << 52));
    let doubt = power_of_two.mul_add(DOUBT, error);
    (large + (small - doubt), large + (small + doubt))
}

/// ln x, or NaN if in doubt.
#[inline(always)]
fn logarithm(x: f64) -> f64 {
    // x = 2^k·m with m near 1, and ln m = 2·atanh(s) for s = (m − 1)/(m + 1).
    let shift = x.to_bits().wrapping_sub(FRAC_1_SQRT_2.to_bits()) & (0xfff << 52);
    let k = f64::from((shift >> 32) as i32 >> 20);
    let m = f64::from_bits(x.to_bits().wrapping_sub(shift));
    let (s, s_rest) = divide(m - 1.0, add(1.0, m));
    let (z, twice) = (s * s, 2.0 * s);
    let tail = twice * odd_series::<11>(z);

    let (large, small) = add(k * LN_2.0, twice);
    let small = tail + (2.0 * s_rest).mul_add(1.0 + z, k.mul_add(LN_2.1, small));
    let (least, greatest) = candidates((large, small), SERIES_ERROR * tail.abs());
    select((least == greatest) & (x > 1e-300) & (x < 1e300), least, f64::NAN)
}

/// The azimuth in [0, 2π), or NaN if in doubt.
#[inline(always)]
fn azimuth(x: f64, y: f64) -> f64 {
    let is_steep = y.abs() > x.abs();
    let (short, long) = (select(is_steep, x.abs(), y.abs()), select(is_steep, y.abs(), x.abs()));

    // The angle from the nearest axis is atan(c) + atan(t), for the nearest c of 0, ¼, ..., 1.
    let (mut c, mut base) = (0.0, (0.0, 0.0));
    for (quarters, arctangent) in (1..).zip(ARCTANGENTS) {
        let next = 0.25 * f64::from(quarters);
        let is_nearer = short > (next - 0.125) * long;
        c = select(is_nearer, next, c);
        base = (select(is_nearer, arctangent.0, base.0), select(is_nearer, arctangent.1, base.1));
    }
    let denominator = c.mul_add(short, long);
    let denominator = (denominator, c.mul_add(short, long - denominator));
    let (t, t_rest) = divide((-c).mul_add(long, short), denominator);
    let z = -t * t;
    let tail = t * odd_series::<9>(z);
    let (large, small) = add(base.0, t);
    let small = tail + t_rest.mul_add(1.0 + z, small + base.1);

    // From there to the angle from the x axis, in the upper half of the plane.
    let right_angles = select(is_steep, 1.0, select(x < 0.0, 2.0, 0.0));
    let sign = select(is_steep == (x < 0.0), 1.0, -1.0);
    let (large, rest) = add(right_angles * HALF_PI.0, sign * large);
    let small = small.mul_add(sign, right_angles.mul_add(HALF_PI.1, rest));

    let (least, greatest) = candidates((large, small), SERIES_ERROR * tail.abs());
    let turned = |angle: f64| select(y < 0.0, TAU - angle, angle);
    let (least, greatest) = (turned(least), turned(greatest));
    let is_ordinary = (short > 1e-140) & (long < 1e140) & (least < TAU);
    select((least == greatest) & is_ordinary, least, f64::NAN)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    fn assert_glibcs(momenta: impl Iterator<Item = [f64; 4]>) {
        let jets: Vec<_> = momenta.map(Kinematics::new).collect();
        let mut placed = jets.clone();
        place_all(&mut placed);
        let bits = |jet: &Kinematics| jet.coordinates().map(|pair| pair.map(f64::to_bits));
        for (jet, placed) in jets.iter().zip(&placed) {
            assert_eq!(bits(placed), bits(&jet.placed()), "{jet:?}");
        }
    }

    #[test]
    fn random_momenta_get_glibcs_bits() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for decades in [0.01, 0.5, 2.0, 12.0, 150.0] {
            assert_glibcs((0..200_001).map(|_| {
                let [px, py, pz, m] = [(); 4].map(|()| {
                    random.random_range(-1.0..1.0)
                        * 10f64.powf(random.random_range(-decades..decades))
                });
                [px, py, pz, (px * px + py * py + pz * pz + m * m).sqrt()]
            }));
        }
    }

    #[test]
    fn so_do_axes_diagonals_and_the_borders_between_intervals() {
        let values = || (-8..=8).map(f64::from).chain([-0.0, 1e-20, -1e-20, 1e-320]);
        let pairs = values().flat_map(|x| values().map(move |y| (x, y)));
        assert_glibcs(pairs.flat_map(|(x, y)| values().map(move |z| [x, y, z, 9.0])));
    }
}
