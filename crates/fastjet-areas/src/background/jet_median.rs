use super::acceptance::{WIDEST, acceptance};
use super::sample::Sample;
use super::{AreaMeasure, Background, QuantileRule, Rescaling};
use crate::{AreaError, AreaJet, AreaSequence};
use fastjet_core::{PseudoJet, Selector, sorted_by_pt};

/// Measures the background as the median of pt/area over the jets in a range.
///
/// The jets should be kt or Cambridge/Aachen. With explicit ghosts the range can be any selector;
/// otherwise it needs a finite area.
///
/// ```
/// # use fastjet_areas::*;
/// # use fastjet_core::*;
/// # let particles = [PseudoJet::new(50.0, 0.0, 0.0, 50.0)];
/// let kt = JetDefinition::new(fastjet_strategies::Kt::new(0.4)?);
/// let area = AreaDefinition::active(GhostSpec::up_to(4.5))?;
/// let estimator = JetMedianEstimator::new(Selector::abs_rap(..=4.0)).without_hardest(2);
///
/// let background = estimator.estimate(&area.cluster(&kt, &particles, 0)?)?;
/// assert!(background.rho < 1e-90 && background.warnings.is_empty());
/// # Ok::<(), AreaError>(())
/// ```
#[doc(alias = "JetMedianBackgroundEstimator")]
#[derive(Clone, Debug)]
pub struct JetMedianEstimator {
    range: Selector,
    follows_particles: bool,
    n_excluded: usize,
    counts_jets_without_area: bool,
    measure: AreaMeasure,
    rule: QuantileRule,
    rescaling: Option<Rescaling>,
}

impl JetMedianEstimator {
    /// The estimator for this range, with four-vector areas.
    pub fn new(range: Selector) -> Self {
        Self {
            range,
            follows_particles: false,
            n_excluded: 0,
            counts_jets_without_area: false,
            measure: AreaMeasure::FourVector,
            rule: QuantileRule::FastJet3,
            rescaling: None,
        }
    }

    /// The estimator for the jets that lie wholly between the lowest rapidity of each event's
    /// particles and the highest, among the ghosts, and within |y| = 5.
    pub fn within_acceptance() -> Self {
        Self { follows_particles: true, ..Self::new(Selector::abs_rap(..=WIDEST)) }
    }

    /// The same without the `count` hardest jets of the event, whether or not they are in range.
    /// That is FastJet's `range * !SelectorNHardest(count)`, but any kind of area will do.
    #[must_use]
    pub fn without_hardest(self, count: usize) -> Self {
        Self { n_excluded: count, ..self }
    }

    /// The same as FastJet 2 had it: with [its rule](QuantileRule::FastJet2) for quantiles, and with
    /// the jets that have no area counted in the mean area. σ is then that of
    /// [`AreaSequence::median_rho`].
    #[must_use]
    pub fn as_in_fastjet2(self) -> Self {
        Self { rule: QuantileRule::FastJet2, counts_jets_without_area: true, ..self }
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
        let mut range = self.range.clone();
        if self.n_excluded > 0 {
            range = (!Selector::n_hardest(self.n_excluded)).then(range);
        }
        format!("JetMedianBackgroundEstimator, selecting jets with {range}")
    }

    /// The keys that stand for it in the text of an estimate with this `measure`, each after a comma.
    pub(crate) fn keys(&self, measure: AreaMeasure) -> String {
        let max = self.range.rapidity_extent().map_or(f64::NAN, |extent| *extent.end());
        let mut keys = if self.follows_particles {
            ",rapmax=auto".into()
        } else if self.range.description() == Selector::abs_rap(..=max).description() {
            format!(",rapmax={max}")
        } else {
            format!(",range=[{}]", self.range)
        };
        if self.n_excluded > 0 {
            keys += &format!(",exclude={}", self.n_excluded);
        }
        if self.rule == QuantileRule::FastJet2 {
            keys += ",quantile=fastjet2";
        }
        if self.measure != measure {
            keys += &format!(",measure={:?}", self.measure);
        }
        keys + &Rescaling::key(self.rescaling.as_ref())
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
        let range = if self.follows_particles { &fitted_range(sequence) } else { &self.range };
        let jets = match self.n_excluded {
            0 => jets,
            count => &Vec::from_iter(sorted_by_pt(jets).into_iter().skip(count).copied()),
        };
        let sample = Sample::new(sequence, jets, range, self.measure, self.rescaling.as_ref())?;
        let n_jets =
            if self.counts_jets_without_area { sample.jets.len() } else { sample.n_used() };
        let empty = sample.empty_space()?;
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

/// The rapidities of the jets that have particles and ghosts on both sides, as far as their radius.
fn fitted_range(sequence: &AreaSequence) -> Selector {
    let (mut min, mut max) = acceptance(sequence.real_particles()).into_inner();
    if let Some(ghosts) = sequence.ghost_grid().map(|grid| grid.rapidity_extent())
        && *ghosts.start() < max
        && min < *ghosts.end()
    {
        (min, max) = (min.max(*ghosts.start()), max.min(*ghosts.end()));
    }
    // Jets that are too wide for that still have the middle half.
    let margin = sequence.definition().radius().min(0.25 * (max - min));
    Selector::rap(min + margin..=max - margin)
}
