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
pub struct Rescaling(Shape);

#[derive(Clone)]
enum Shape {
    Polynomial(Arc<[f64]>),
    Other(Arc<dyn Fn(&PseudoJet) -> f64 + Send + Sync>),
}

impl Rescaling {
    /// Any shape. It must be finite wherever it is used, and not 0 where the background is measured.
    pub fn new(shape: impl Fn(&PseudoJet) -> f64 + Send + Sync + 'static) -> Self {
        Self(Shape::Other(Arc::new(shape)))
    }

    /// The shape c₀ + c₁y + c₂y² + …
    #[doc(alias = "BackgroundRescalingYPolynomial")]
    pub fn rapidity_polynomial(coefficients: impl Into<Vec<f64>>) -> Self {
        Self(Shape::Polynomial(coefficients.into().into()))
    }

    /// The key that stands for it in a text, after a comma.
    pub(super) fn key(rescaling: Option<&Self>) -> String {
        match rescaling.map(|rescaling| &rescaling.0) {
            None => String::new(),
            Some(Shape::Polynomial(coefficients)) => {
                let numbers = Vec::from_iter(coefficients.iter().map(f64::to_string));
                format!(",shape={}", numbers.join(":"))
            }
            Some(Shape::Other(_)) => ",shape=[a function]".into(),
        }
    }

    pub(super) fn factor(rescaling: Option<&Self>, jet: &PseudoJet) -> Result<f64, Error> {
        let factor = match rescaling.map(|rescaling| &rescaling.0) {
            None => 1.0,
            Some(Shape::Polynomial(coefficients)) => {
                let y = jet.rap();
                coefficients.iter().rev().fold(0.0, |higher, coefficient| higher * y + coefficient)
            }
            Some(Shape::Other(shape)) => shape(jet),
        };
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
