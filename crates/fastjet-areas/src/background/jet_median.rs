use super::sample::Sample;
use super::{AreaMeasure, Background, QuantileRule, Rescaling};
use crate::{AreaError, AreaJet, AreaSequence};
use fastjet_core::{PseudoJet, Selector};

/// Measures the background as the median of pt/area over the jets in a range.
///
/// The jets should be kt or Cambridge/Aachen. With explicit ghosts the range can be any selector,
/// such as "all central jets but the two hardest"; otherwise it needs a finite area.
///
/// ```
/// # use fastjet_areas::*;
/// # use fastjet_core::*;
/// # let particles = [PseudoJet::new(50.0, 0.0, 0.0, 50.0)];
/// let kt = JetDefinition::new(fastjet_strategies::Kt::new(0.4)?);
/// let area = AreaDefinition::explicit_ghosts(GhostSpec::up_to(4.5))?;
/// let estimator = JetMedianEstimator::new(Selector::abs_rap(..=4.0).then(!Selector::n_hardest(2)));
///
/// let background = estimator.estimate(&area.cluster(&kt, &particles, 0)?)?;
/// assert!(background.rho < 1e-90 && background.warnings.is_empty());
/// # Ok::<(), AreaError>(())
/// ```
#[doc(alias = "JetMedianBackgroundEstimator")]
#[derive(Clone, Debug)]
pub struct JetMedianEstimator {
    range: Selector,
    measure: AreaMeasure,
    rule: QuantileRule,
    rescaling: Option<Rescaling>,
}

impl JetMedianEstimator {
    /// The estimator for this range, with four-vector areas.
    pub fn new(range: Selector) -> Self {
        Self {
            range,
            measure: AreaMeasure::FourVector,
            rule: QuantileRule::FastJet3,
            rescaling: None,
        }
    }

    /// The same with another measure of area. ρ_m always uses the scalar one.
    #[must_use]
    pub fn with_measure(self, measure: AreaMeasure) -> Self {
        Self { measure, ..self }
    }

    /// The same with another rule for quantiles.
    #[doc(alias = "set_provide_fj2_sigma")]
    #[must_use]
    pub fn with_quantile_rule(self, rule: QuantileRule) -> Self {
        Self { rule, ..self }
    }

    /// The same for a background of this shape.
    #[must_use]
    pub fn with_rescaling(self, rescaling: Rescaling) -> Self {
        Self { rescaling: Some(rescaling), ..self }
    }

    /// The range.
    pub fn range(&self) -> &Selector {
        &self.range
    }

    /// The estimator in words.
    pub fn description(&self) -> String {
        format!("JetMedianBackgroundEstimator, selecting jets with {}", self.range)
    }

    /// The background of the whole event. A local range needs [`estimate_at`](Self::estimate_at).
    pub fn estimate(&self, sequence: &AreaSequence) -> Result<Background, AreaError> {
        self.estimate_from(sequence, &sequence.inclusive_jets(0.0))
    }

    /// The background from these jets of `sequence`, in place of all its inclusive jets.
    pub fn estimate_from<'a>(
        &self,
        sequence: &'a AreaSequence,
        jets: &[AreaJet<'a>],
    ) -> Result<Background, AreaError> {
        let sample =
            Sample::new(sequence, jets, &self.range, self.measure, self.rescaling.as_ref())?;
        let (n_jets, empty) = (sample.n_used(), sample.empty_space()?);
        let background = sample.background(self.rule, n_jets, empty)?;
        Ok(Background { rescaling: self.rescaling.clone(), ..background })
    }

    /// The background where `jet` is, on which a local range is centred. The jet can come from any
    /// clustering of the event.
    pub fn estimate_at(
        &self,
        sequence: &AreaSequence,
        jet: &PseudoJet,
    ) -> Result<Background, AreaError> {
        let mut placed = self.clone();
        if self.range.takes_reference() {
            placed.range = self.range.with_reference(jet)?;
        }
        placed.estimate(sequence)?.at(jet)
    }
}
