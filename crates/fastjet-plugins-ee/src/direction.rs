use fastjet_core::PseudoJet;

/// A unit vector, or NaN for a pseudojet without three-momentum.
#[inline]
pub(crate) fn direction_of(pseudojet: &PseudoJet) -> [f64; 3] {
    if pseudojet.modp2() == 0.0 { [f64::NAN; 3] } else { pseudojet.direction() }
}

/// 1 − cos θ, rounded as in FastJet: for collinear momenta it can be just below zero.
#[inline(always)]
pub(crate) fn one_minus_cos(a: [f64; 3], b: [f64; 3]) -> f64 {
    1.0 - a[0] * b[0] - a[1] * b[1] - a[2] * b[2]
}
