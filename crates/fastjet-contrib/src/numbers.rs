//! Checks of parameters, and a little arithmetic.

use fastjet_core::{Error, check_parameter};

/// The square root of the machine's precision, below which fastjet-contrib expands its cosines.
pub(crate) const TINY: f64 = 1.0 / (1 << 26) as f64;

pub(crate) fn finite(name: &'static str, value: f64) -> Result<f64, Error> {
    check_parameter(name, value, true, "a finite number")
}

pub(crate) fn not_negative(name: &'static str, value: f64) -> Result<f64, Error> {
    check_parameter(name, value, value >= 0.0, "a finite number, 0 or more")
}

pub(crate) fn positive(name: &'static str, value: f64) -> Result<f64, Error> {
    check_parameter(name, value, value > 0.0, "a finite number above 0")
}

/// The range of the native algorithms' R.
pub(crate) fn radius(name: &'static str, value: f64) -> Result<f64, Error> {
    check_parameter(name, value, (1e-100..=1000.0).contains(&value), "from 1e-100 to 1000")
}

/// x to a power, without the cost of the general case for the usual ones.
#[inline(always)]
pub(crate) fn power(x: f64, exponent: f64) -> f64 {
    match exponent {
        -1.0 => 1.0 / x,
        0.0 => 1.0,
        0.5 => x.sqrt(),
        1.0 => x,
        2.0 => x * x,
        _ => libm::pow(x, exponent),
    }
}

#[inline(always)]
pub(crate) fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(crate) fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The direction of a vector, if it has one.
pub(crate) fn unit(vector: [f64; 3]) -> Option<[f64; 3]> {
    let length2 = dot(vector, vector);
    length2.is_normal().then(|| vector.map(|component| component / length2.sqrt()))
}

/// 2(1 − cos θ) for two unit vectors, in a form that is accurate at small angles.
#[inline(always)]
pub(crate) fn chord2(a: [f64; 3], b: [f64; 3]) -> f64 {
    let chord = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
    dot(chord, chord)
}

/// |Δφ| the short way round, for azimuths in [0, 2π).
#[inline(always)]
pub(crate) fn delta_phi(a: f64, b: f64) -> f64 {
    let (one_way, turn) = ((a - b).abs(), std::f64::consts::TAU);
    if one_way < turn - one_way { one_way } else { turn - one_way }
}
