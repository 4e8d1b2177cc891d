/// Scales are raised to this before they are inverted.
const SMALLEST_SCALE: f64 = 1e-300;

/// Weights stop here, so that a cost is never infinite, nor ∞·0.
const LARGEST_WEIGHT: f64 = 1e301;

/// How a pseudojet's weight follows from its scale, which is pt² or E².
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Weight {
    Scale,
    One,
    Inverse,
    Power(f64),
    /// One for real particles; ghosts, whose scale is below this, are weighted as by anti-kt.
    OneAbove(f64),
}

impl Weight {
    pub(crate) fn power(p: f64) -> Self {
        match p {
            1.0 => Self::Scale,
            0.0 => Self::One,
            -1.0 => Self::Inverse,
            _ => Self::Power(p),
        }
    }

    #[inline(always)]
    pub(crate) fn of(self, scale: f64) -> f64 {
        match self {
            Self::Scale => scale,
            Self::One => 1.0,
            Self::Inverse => inverse(scale),
            _ => self.of_uncommon(scale),
        }
    }

    /// Whether merging tends to raise a weight, or leaves it. The result then seldom comes next.
    #[inline(always)]
    pub(crate) fn rises(self) -> bool {
        !matches!(self, Self::Inverse | Self::Power(..0.0))
    }

    fn of_uncommon(self, scale: f64) -> f64 {
        let weight = match self {
            Self::Power(p) if p < 0.0 => libm::pow(scale.max(SMALLEST_SCALE), p),
            Self::Power(p) => libm::pow(scale, p),
            Self::OneAbove(limit) if 0.0 < scale && scale < limit => 1.0 / scale,
            _ => 1.0,
        };
        weight.min(LARGEST_WEIGHT)
    }
}

#[inline(always)]
fn inverse(scale: f64) -> f64 {
    if scale > SMALLEST_SCALE { 1.0 / scale } else { 1e300 }
}
