use fastjet_core::{Error, PseudoJet, check_parameter};
use std::fmt;
use std::sync::Arc;

/// The known shape of the background. An estimator divides it out before taking the median, and
/// [`Background::at`](crate::Background::at) puts it back.
///
/// ```
/// let falling = fastjet_areas::Rescaling::rapidity_polynomial([1.16, 0.0, -0.027, 0.0, 4.8e-5]);
/// let flow = fastjet_areas::Rescaling::new(|jet| 1.0 + 0.1 * (2.0 * jet.phi()).cos());
/// ```
#[derive(Clone)]
pub struct Rescaling(Arc<dyn Fn(&PseudoJet) -> f64 + Send + Sync>);

impl Rescaling {
    /// Any shape. It must be finite wherever it is used, and not 0 where the background is measured.
    pub fn new(shape: impl Fn(&PseudoJet) -> f64 + Send + Sync + 'static) -> Self {
        Self(Arc::new(shape))
    }

    /// The shape c₀ + c₁y + c₂y² + …
    #[doc(alias = "BackgroundRescalingYPolynomial")]
    pub fn rapidity_polynomial(coefficients: impl Into<Vec<f64>>) -> Self {
        let coefficients = coefficients.into();
        Self::new(move |jet| {
            let y = jet.rap();
            coefficients.iter().rev().fold(0.0, |higher, coefficient| higher * y + coefficient)
        })
    }

    pub(super) fn factor(rescaling: Option<&Self>, jet: &PseudoJet) -> Result<f64, Error> {
        let factor = rescaling.map_or(1.0, |shape| shape.0(jet));
        check_parameter("rescaling", factor, true, "finite")
    }

    pub(super) fn divisor(rescaling: Option<&Self>, jet: &PseudoJet) -> Result<f64, Error> {
        let factor = Self::factor(rescaling, jet)?;
        check_parameter("rescaling", factor, factor.abs() > 1e-100, "away from 0 in the range")
    }
}

impl fmt::Debug for Rescaling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rescaling").finish_non_exhaustive()
    }
}
