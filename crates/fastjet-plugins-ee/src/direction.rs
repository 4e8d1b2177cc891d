use fastjet_core::PseudoJet;

/// A unit vector, or NaN for a pseudojet without three-momentum.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Direction([f64; 3]);

impl Direction {
    #[inline]
    pub(crate) fn of(pseudojet: &PseudoJet) -> Self {
        Self(if pseudojet.modp2() == 0.0 { [f64::NAN; 3] } else { pseudojet.direction() })
    }

    /// 1 − cos θ, rounded as in FastJet: for collinear momenta it can be just below zero.
    #[inline]
    pub(crate) fn one_minus_cos(&self, other: &Self) -> f64 {
        let (a, b) = (self.0, other.0);
        1.0 - a[0] * b[0] - a[1] * b[1] - a[2] * b[2]
    }
}
