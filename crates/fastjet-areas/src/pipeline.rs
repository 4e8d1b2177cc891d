//! Areas, background and subtraction in one call, as the front ends offer them.

use crate::definition::check_on_cylinder;
use crate::{
    AreaDefinition, AreaError, AreaJet, AreaSequence, AreaWarning, Background, GridMedianEstimator,
    JetMedianEstimator, Subtractor,
};
use fastjet_core::{ClusterSequence, Jet, JetDefinition, PseudoJet};

/// How an [`AreaPipeline`] measures the background.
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
        let (jet_event, rho_event) = self.ghost_events(event);
        let history = match &self.area {
            Some(area) => {
                History::WithAreas(area.cluster(&self.definition, particles, jet_event)?)
            }
            None => History::Plain(self.definition.cluster(particles)?),
        };
        let mut warnings = history.areas().map_or(Vec::new(), |areas| areas.warnings().to_vec());
        let background = match &self.rho {
            None => None,
            Some(RhoDefinition::Grid(estimator)) => Some(estimator.estimate(particles)?),
            Some(RhoDefinition::SameJets(estimator)) => {
                history.areas().map(|areas| estimator.estimate(areas)).transpose()?
            }
            Some(RhoDefinition::SeparateJets(jets, estimator, _)) => {
                let area = self.area.clone().unwrap_or_default();
                let sequence = area.cluster(jets, particles, rho_event)?;
                warnings.extend(sequence.warnings());
                Some(estimator.estimate(&sequence)?)
            }
        };
        warnings.extend(background.iter().flat_map(|background| &background.warnings));
        warnings.sort_unstable();
        warnings.dedup();

        let subtractor =
            self.subtraction.zip(background.clone()).map(|(subtraction, background)| {
                let with_mass = subtraction == Subtraction::RhoAndMass;
                Subtractor::new(background).with_rho_m(with_mass).with_safe_mass(with_mass)
            });
        Ok(MeasuredEvent { history, background, subtractor, warnings })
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

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for each event")]
enum History {
    Plain(ClusterSequence),
    WithAreas(AreaSequence),
}

impl History {
    fn areas(&self) -> Option<&AreaSequence> {
        match self {
            Self::Plain(_) => None,
            Self::WithAreas(areas) => Some(areas),
        }
    }
}

/// What an [`AreaPipeline`] made of one event.
#[derive(Clone, Debug)]
pub struct MeasuredEvent {
    history: History,
    background: Option<Background>,
    subtractor: Option<Subtractor>,
    warnings: Vec<AreaWarning>,
}

impl MeasuredEvent {
    /// The history of the jets.
    pub fn sequence(&self) -> &ClusterSequence {
        match &self.history {
            History::Plain(sequence) => sequence,
            History::WithAreas(areas) => areas,
        }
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
        if self.subtractor.is_none() {
            return self.measure(self.sequence().inclusive_jets(ptmin));
        }
        let mut jets = self.measure(self.sequence().inclusive_jets(0.0))?;
        jets.retain(|jet| jet.momentum.pt2() >= ptmin * ptmin);
        Ok(jets)
    }

    /// Those of `jets` that have a real particle, with their areas and after any subtraction. They
    /// can be any of the [`sequence`](Self::sequence), such as its exclusive jets.
    pub fn measure<'a>(
        &'a self,
        jets: impl IntoIterator<Item = Jet<'a>>,
    ) -> Result<Vec<MeasuredJet<'a>>, AreaError> {
        let mut measured = Vec::new();
        for jet in jets {
            let with_area = self.areas().map(|areas| areas.with_area(jet)).transpose()?;
            let momentum = match (with_area, &self.subtractor) {
                (Some(jet), _) if jet.is_pure_ghost() => continue,
                (Some(jet), Some(subtractor)) => subtractor.subtract(jet)?,
                _ => *jet,
            };
            measured.push(MeasuredJet { momentum, jet, with_area });
        }
        Ok(measured)
    }
}

/// A jet of a [`MeasuredEvent`]. It sorts and is selected by its `momentum`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MeasuredJet<'a> {
    /// Its momentum after any subtraction.
    pub momentum: PseudoJet,
    /// The jet as it was clustered.
    pub jet: Jet<'a>,
    /// The same with its area, if that was asked for.
    pub with_area: Option<AreaJet<'a>>,
}

impl MeasuredJet<'_> {
    /// The positions of its real particles in the input, ascending.
    pub fn constituent_indices(&self) -> Vec<usize> {
        let mut indices = self.jet.constituent_indices();
        if let Some(jet) = self.with_area {
            indices.retain(|&index| index < jet.area_sequence().n_real_particles());
        }
        indices
    }
}

impl AsRef<PseudoJet> for MeasuredJet<'_> {
    fn as_ref(&self) -> &PseudoJet {
        &self.momentum
    }
}
