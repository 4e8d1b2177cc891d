//! Powers of many numbers at once, in loops that compile to the caller's vector instructions.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};
use std::hint::select_unpredictable as select;

/// Raises numbers that are not negative to one power, to about 10⁻¹³. As usual, 0⁰ is 1.
#[inline(always)]
pub(super) fn raise(numbers: &mut [f64], exponent: f64) {
    match exponent {
        1.0 => {}
        0.0 => numbers.fill(1.0),
        0.5 => map(numbers, f64::sqrt),
        0.25 => map(numbers, |x| x.sqrt().sqrt()),
        -0.5 => map(numbers, |x| 1.0 / x.sqrt()),
        2.0 => map(numbers, |x| x * x),
        _ => {
            // Two short loops overlap their steps better than one long one.
            for x in numbers.iter_mut() {
                *x = exponent * log2(*x);
            }
            for x in numbers {
                *x = exp2(*x);
            }
        }
    }
}

#[inline(always)]
fn map(numbers: &mut [f64], function: impl Fn(f64) -> f64) {
    for number in numbers {
        *number = function(*number);
    }
}

/// Adding this to a small number rounds it to an integer, which is then in the last bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
const EXPONENT_BIAS: u64 = 1023;

/// 2/((2k + 1)·ln 2)
const LOG_SERIES: [f64; 9] = {
    let (mut terms, mut k) = ([2.0 * LOG2_E; 9], 0);
    while k < terms.len() {
        terms[k] /= (2 * k + 1) as f64;
        k += 1;
    }
    terms
};

/// Numbers below the normal range count as 0.
#[inline(always)]
fn log2(x: f64) -> f64 {
    // x = 2ⁿ·m, with m between √½ and √2.
    let biased = x.to_bits().wrapping_add(1f64.to_bits() - FRAC_1_SQRT_2.to_bits()) >> 52;
    let n = f64::from_bits(ROUNDER.to_bits() + biased) - (ROUNDER + EXPONENT_BIAS as f64);
    let m = f64::from_bits(x.to_bits().wrapping_sub(biased.wrapping_sub(EXPONENT_BIAS) << 52));

    // ln m = 2·atanh(s)
    let s = (m - 1.0) / (m + 1.0);
    select(x < f64::MIN_POSITIVE, f64::NEG_INFINITY, n + s * polynomial(&LOG_SERIES, s * s))
}

/// 1/k!
const EXP_SERIES: [f64; 12] = {
    let (mut terms, mut k) = ([1.0; 12], 1);
    while k < terms.len() {
        terms[k] = terms[k - 1] / k as f64;
        k += 1;
    }
    terms
};

/// Results below the normal range are 0.
#[inline(always)]
fn exp2(x: f64) -> f64 {
    let rounded = x + ROUNDER;
    let rest = (x - (rounded - ROUNDER)) * LN_2;
    let scale = f64::from_bits(rounded.to_bits().wrapping_add(EXPONENT_BIAS) << 52);
    select(
        x < -1022.0,
        0.0,
        select(x > 1023.0, f64::INFINITY, polynomial(&EXP_SERIES, rest) * scale),
    )
}

/// Three interleaved chains of Horner's rule, to keep the latency short. N is a multiple of 3.
#[inline(always)]
fn polynomial<const N: usize>(coefficients: &[f64; N], x: f64) -> f64 {
    let (terms, square) = (coefficients.as_chunks::<3>().0, x * x);
    let (mut chains, cube) = (terms[terms.len() - 1], square * x);
    for &[a, b, c] in terms.iter().rev().skip(1) {
        chains = [chains[0] * cube + a, chains[1] * cube + b, chains[2] * cube + c];
    }
    chains[0] + (chains[1] * x + chains[2] * square)
}

#[cfg(test)]
mod tests {
    use super::raise;

    #[test]
    fn powers_are_those_of_the_platform() {
        let bases = Vec::from_iter((-3000..3000).map(|step| 1.0123_f64.powi(step)).chain([0.0]));
        for exponent in [-0.9, -0.5, 0.0, 0.1, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 7.3] {
            let mut powers = bases.clone();
            raise(&mut powers, exponent);
            for (base, power) in bases.iter().zip(powers) {
                let expected = base.powf(exponent);
                let is_close = power == expected || (power / expected - 1.0).abs() < 1e-13;
                assert!(is_close, "{base}^{exponent} = {expected}, not {power}");
            }
        }
    }

    #[test]
    fn powers_beyond_the_range_are_zero_or_infinite() {
        let mut powers = [1e-200, 1e200];
        raise(&mut powers, 3.0);
        assert_eq!(powers, [0.0, f64::INFINITY]);
    }
}
