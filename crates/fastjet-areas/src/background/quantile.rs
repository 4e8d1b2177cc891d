/// The fraction of a normal distribution that lies more than one standard deviation below its mean.
const ONE_SIGMA_BELOW: f64 = (1.0 - 0.6827) / 2.0;

/// Where a quantile lies among a few values. It matters for σ, and for ρ only with very few jets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum QuantileRule {
    /// Each value stands for the middle of its share of the distribution.
    #[default]
    FastJet3,
    /// The smallest and the largest value stand for the ends of the distribution.
    FastJet2,
}

impl QuantileRule {
    /// The median of `values` and of `n_empty` zeros, and how far the one-sigma point is below it.
    #[doc(hidden)]
    pub fn median_and_spread(self, mut values: Vec<f64>, n_empty: f64) -> (f64, f64) {
        values.sort_unstable_by(f64::total_cmp);
        let median = self.quantile(&values, n_empty, 0.5);
        (median, median - self.quantile(&values, n_empty, ONE_SIGMA_BELOW))
    }

    fn quantile(self, sorted: &[f64], n_empty: f64, fraction: f64) -> f64 {
        let count = sorted.len() as f64;
        let position = match self {
            Self::FastJet3 => (count + n_empty) * fraction - n_empty - 0.5,
            Self::FastJet2 => (count - 1.0 + n_empty) * fraction - n_empty,
        };
        match sorted {
            [_, .., last] if position >= count - 1.0 => *last,
            [_, _, ..] if position >= 0.0 => {
                let (below, share) = (position as usize, position.fract());
                sorted[below] * (1.0 - share) + sorted[below + 1] * share
            }
            [first, ..] if self == Self::FastJet3 && position > -0.5 => *first,
            _ => 0.0,
        }
    }
}
