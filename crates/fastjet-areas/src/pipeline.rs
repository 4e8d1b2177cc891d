//! Areas, background and subtraction in one call, as the front ends offer them.

use crate::definition::check_on_cylinder;
use crate::{
    AreaDefinition, AreaError, AreaMeasure, AreaSequence, AreaWarning, Background,
    GridMedianEstimator, JetHistory, JetMedianEstimator, MeasuredJet, Subtractor,
};
use fastjet_core::{ClusterSequence, Jet, JetDefinition, PseudoJet, Workspace};
use std::fmt;

/// How an [`AreaPipeline`] measures the background. It prints as `name,key=value,...`, which
/// parses back if text can say all that it does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum RhoDefinition {
    /// From the jets of a second clustering. It uses the pipeline's area definition, or the default
    /// one if there is none.
    SeparateJets(JetDefinition, JetMedianEstimator, GhostOrder),
    /// From the pipeline's own jets.
    SameJets(JetMedianEstimator),
    /// From tiles.
    Grid(GridMedianEstimator),
    /// Not at all: an analysis takes it from the event, or else from the column of this name.
    Given(String),
}

fastjet_core::from_text!(RhoDefinition);

impl fmt::Display for RhoDefinition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SeparateJets(jets, estimator, order) => {
                let order = match order {
                    GhostOrder::Shared => "",
                    GhostOrder::JetsFirst => ",ghosts=jets-first",
                    GhostOrder::RhoFirst => ",ghosts=rho-first",
                };
                write!(f, "{jets}{}{order}", estimator.keys(AreaMeasure::FourVector))
            }
            Self::SameJets(estimator) => write!(f, "same{}", estimator.keys(AreaMeasure::Scalar)),
            Self::Grid(estimator) => write!(f, "grid{}", estimator.keys()),
            Self::Given(column) => write!(f, "given,column={column}"),
        }
    }
}

/// Which ghosts the second clustering of an event gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GhostOrder {
    /// The same as the jets, whose areas then do not depend on whether ρ is measured.
    #[default]
    Shared,
    /// The next ones, as in a FastJet program that clusters its jets and then estimates ρ.
    JetsFirst,
    /// The previous ones, as in a FastJet program that estimates ρ and then clusters its jets.
    RhoFirst,
}

/// What an [`AreaPipeline`] takes out of its jets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subtraction {
    /// ρ times the area four-vector.
    Rho,
    /// That and [ρ_m](Subtractor::with_rho_m), with a [safe mass](Subtractor::with_safe_mass).
    RhoAndMass,
}

/// Clusters events and, as far as asked, measures areas and the background and subtracts it.
///
/// ```
/// # use fastjet_areas::*;
/// # use fastjet_core::*;
/// # let particles = [PseudoJet::new(50.0, 0.0, 0.0, 50.0)];
/// let pipeline = AreaPipeline::new(
///     JetDefinition::new(fastjet_strategies::AntiKt::new(0.4)?),
///     Some(AreaDefinition::default()),
///     Some(RhoDefinition::Grid(GridMedianEstimator::new(4.0, 0.55)?)),
///     Some(Subtraction::Rho),
/// )?;
/// let event = pipeline.run(&particles, 0)?;
/// assert_eq!(event.inclusive_jets(20.0)?[0].momentum.pt(), 50.0);
/// # Ok::<(), AreaError>(())
/// ```
#[derive(Clone, Debug)]
pub struct AreaPipeline {
    definition: JetDefinition,
    area: Option<AreaDefinition>,
    rho: Option<RhoDefinition>,
    subtraction: Option<Subtraction>,
}

impl AreaPipeline {
    /// The pipeline with these steps, provided that they fit together.
    pub fn new(
        definition: JetDefinition,
        area: Option<AreaDefinition>,
        rho: Option<RhoDefinition>,
        subtraction: Option<Subtraction>,
    ) -> Result<Self, AreaError> {
        let missing = |step, needs| Err(AreaError::MissingStep { step, needs });
        if let Some(area) = &area {
            area.check(&definition)?;
        }
        if subtraction.is_some() && (area.is_none() || rho.is_none()) {
            return missing("subtraction", "both an area and an estimate of rho");
        }
        if let Some(rho) = &rho {
            check_on_cylinder(&definition)?;
            match rho {
                RhoDefinition::SameJets(_) if area.is_none() => {
                    return missing("rho from the same jets", "an area");
                }
                RhoDefinition::Given(_) if subtraction == Some(Subtraction::RhoAndMass) => {
                    return missing("subtracting the mass", "a rho that is measured, not given");
                }
                RhoDefinition::SeparateJets(jets, ..) => {
                    area.clone().unwrap_or_default().check(jets)?
                }
                _ => {}
            }
        }
        Ok(Self { definition, area, rho, subtraction })
    }

    /// Takes the event with this number through every step.
    pub fn run(&self, particles: &[PseudoJet], event: u64) -> Result<MeasuredEvent, AreaError> {
        let history = self.cluster(particles, event, None)?;
        let background = self.background(particles, event, &history)?;
        let of_background = background.iter().flat_map(|background| &background.warnings);
        let mut warnings = Vec::from_iter(history.warnings().iter().chain(of_background).copied());
        warnings.sort_unstable();
        warnings.dedup();
        let subtractor = background.as_ref().and_then(|background| self.subtractor(background));
        Ok(MeasuredEvent { history, background, subtractor, warnings })
    }

    // The steps on their own, for an analysis whose collections share some.

    #[doc(hidden)]
    pub fn cluster<'w>(
        &self,
        particles: &[PseudoJet],
        event: u64,
        workspace: Option<&'w mut Workspace>,
    ) -> Result<JetHistory<'w>, AreaError> {
        let (event, _) = self.ghost_events(event);
        JetHistory::new(&self.definition, self.area.as_ref(), particles, event, workspace)
    }

    /// The same steps for a definition that stands in for its own.
    #[doc(hidden)]
    #[must_use]
    pub fn with_definition(&self, definition: JetDefinition) -> Self {
        Self { definition, ..self.clone() }
    }

    #[doc(hidden)]
    pub fn background(
        &self,
        particles: &[PseudoJet],
        event: u64,
        history: &JetHistory<'_>,
    ) -> Result<Option<Background>, AreaError> {
        let Some(rho) = &self.rho else { return Ok(None) };
        match rho {
            RhoDefinition::Grid(estimator) => estimator.estimate(particles).map(Some),
            RhoDefinition::SameJets(estimator) => {
                history.areas().map(|areas| estimator.estimate(areas)).transpose()
            }
            RhoDefinition::SeparateJets(jets, estimator, _) => {
                let (area, (_, event)) =
                    (self.area.clone().unwrap_or_default(), self.ghost_events(event));
                let sequence = area.cluster(jets, particles, event)?;
                let mut background = estimator.estimate(&sequence)?;
                background.warnings.extend(sequence.warnings());
                Ok(Some(background))
            }
            RhoDefinition::Given(_) => {
                Err(AreaError::MissingStep { step: "a given rho", needs: "a value for each event" })
            }
        }
    }

    #[doc(hidden)]
    pub fn subtractor(&self, background: &Background) -> Option<Subtractor> {
        let with_mass = self.subtraction? == Subtraction::RhoAndMass;
        Some(Subtractor::new(background.clone()).with_rho_m(with_mass).with_safe_mass(with_mass))
    }

    /// The event numbers that key the ghosts of the jets and of the background.
    fn ghost_events(&self, event: u64) -> (u64, u64) {
        let (Some(area), Some(RhoDefinition::SeparateJets(jets, _, order))) =
            (&self.area, &self.rho)
        else {
            return (event, event);
        };
        let both_draw = area.uses_ghosts(&self.definition) && area.uses_ghosts(jets);
        let (first, second) = (event.wrapping_mul(2), event.wrapping_mul(2) + 1);
        match order {
            GhostOrder::JetsFirst if both_draw => (first, second),
            GhostOrder::RhoFirst if both_draw => (second, first),
            _ => (event, event),
        }
    }
}

/// What an [`AreaPipeline`] made of one event.
#[derive(Clone, Debug)]
pub struct MeasuredEvent {
    history: JetHistory<'static>,
    background: Option<Background>,
    subtractor: Option<Subtractor>,
    warnings: Vec<AreaWarning>,
}

impl MeasuredEvent {
    /// The history of the jets.
    pub fn sequence(&self) -> &ClusterSequence {
        &self.history
    }

    /// The same with its areas, if they were asked for.
    pub fn areas(&self) -> Option<&AreaSequence> {
        self.history.areas()
    }

    /// The background, if it was asked for.
    pub fn background(&self) -> Option<&Background> {
        self.background.as_ref()
    }

    /// What corrects the jets, if subtraction was asked for.
    pub fn subtractor(&self) -> Option<&Subtractor> {
        self.subtractor.as_ref()
    }

    /// The warnings of the areas and of the background, each once.
    pub fn warnings(&self) -> &[AreaWarning] {
        &self.warnings
    }

    /// The inclusive jets that have a real particle, and pt ≥ `ptmin` after any subtraction.
    pub fn inclusive_jets(&self, ptmin: f64) -> Result<Vec<MeasuredJet<'_>>, AreaError> {
        self.history.jets_above(ptmin, self.subtractor())
    }

    /// Those of `jets` that have a real particle, with their areas and after any subtraction. They
    /// can be any of the [`sequence`](Self::sequence), such as its exclusive jets.
    pub fn measure<'a>(
        &'a self,
        jets: impl IntoIterator<Item = Jet<'a>>,
    ) -> Result<Vec<MeasuredJet<'a>>, AreaError> {
        self.history.measure(jets, self.subtractor())
    }
}
