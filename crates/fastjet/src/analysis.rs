//! The whole way from particles to finished jets, as the front ends offer it.

use crate::io::{Format, JetRecord, Layout};
use crate::{
    AnyJet, AreaDefinition, AreaError, AreaPipeline, AreaType, AreaWarning, ClusterSequence, Error,
    ExclusiveJets, Groomed, Groomer, Jet, JetDefinition, Observable, PileupRemover, PseudoJet,
    RhoDefinition, Subtraction, Subtractor, ToolError, Workspace,
};

/// Where a history is cut into jets. The default takes all inclusive jets.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum JetCut {
    /// Inclusive jets with at least this pt.
    Inclusive(f64),
    /// So many exclusive jets, or every particle of an event that has fewer.
    Count(usize),
    /// Exclusive jets, resolved at this distance.
    Distance(f64),
    /// Exclusive jets, resolved at this times the square of the event's energy.
    ScaledDistance(f64),
}

impl Default for JetCut {
    fn default() -> Self {
        Self::Inclusive(0.0)
    }
}

impl JetCut {
    /// Those jets of a history.
    pub fn jets(self, sequence: &ClusterSequence) -> Result<Vec<Jet<'_>>, Error> {
        match self {
            Self::Inclusive(ptmin) => Ok(sequence.inclusive_jets(ptmin)),
            Self::Count(njets) => sequence.exclusive_jets_up_to(njets),
            Self::Distance(dcut) => sequence.exclusive_jets_dcut(dcut),
            Self::ScaledDistance(ycut) => sequence.exclusive_jets_ycut(ycut),
        }
    }

    /// Checks that the algorithm has such jets, and returns a warning if they mean little.
    pub fn check(self, definition: &JetDefinition) -> Result<Option<String>, Error> {
        let algorithm = definition.algorithm();
        match (self, algorithm.exclusive_jets()) {
            (Self::Inclusive(_), _) | (_, ExclusiveJets::Meaningful) => Ok(None),
            (_, ExclusiveJets::Undefined) => {
                Err(Error::NoExclusiveJets { algorithm: algorithm.spec() })
            }
            _ => Ok(Some(format!(
                "exclusive jets of {} have no clear meaning: kt, ca and eekt are made for them",
                algorithm.spec()
            ))),
        }
    }
}

/// What an [`Analysis`] does besides clustering, in order. The default is nothing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AnalysisSteps {
    /// Cleans the particles before they are clustered.
    pub pileup: Option<PileupRemover>,
    /// Gives each jet an `area`.
    pub area: Option<AreaDefinition>,
    /// Gives each event a `rho` and a `sigma`.
    pub rho: Option<RhoDefinition>,
    /// Takes that background out of the jets.
    pub subtraction: Option<Subtraction>,
    /// Picks the jets, after subtraction and before grooming.
    pub cut: JetCut,
    /// Leaves out those beyond this |rapidity|.
    pub jet_rapmax: Option<f64>,
    /// Each grooms the result of the one before. The last one's values are reported, and a jet that
    /// is groomed away is not.
    pub groomers: Vec<Groomer>,
    /// Each gives the jets one more value.
    pub observables: Vec<Observable>,
}

/// Why some [`AnalysisSteps`] do not fit together.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AnalysisError {
    /// The areas, the background or the cut do not suit the definition or each other.
    #[error(transparent)]
    Steps(#[from] AreaError),

    /// Jets are groomed, and their ghosts are hidden.
    #[error(
        "a groomed jet has an area only if that is 'explicit', which is the active area with its \
         ghosts kept, or 'voronoi'"
    )]
    GroomedArea,

    /// Two values of a jet have the same name.
    #[error("two columns are called '{0}': give the observable another name=")]
    RepeatedColumn(String),
}

/// Takes events through clustering and any [`AnalysisSteps`], and gives numbers for each jet.
///
/// ```
/// use fastjet::{Analysis, AnalysisSteps, JetCut, PseudoJet, Workspace};
///
/// let mut steps = AnalysisSteps::default();
/// steps.cut = JetCut::Inclusive(20.0);
/// steps.area = Some(fastjet::parse_area("voronoi")?);
/// let analysis = Analysis::new(fastjet::parse_definition("kt,R=1")?, steps)?;
/// assert_eq!(analysis.jet_columns(), ["area"]);
///
/// let event = analysis.run(&[PseudoJet::new(50.0, 0.0, 0.0, 50.0)], 0, &mut Workspace::new())?;
/// assert_eq!(event.jets[0].values, [std::f64::consts::PI]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Analysis {
    definition: JetDefinition,
    steps: AnalysisSteps,
    areas: Option<AreaPipeline>,
    jet_columns: Vec<String>,
}

/// What an [`Analysis`] made of one event.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AnalysedEvent {
    /// The jets from the hardest down. Their constituents are positions among the given particles.
    pub jets: Vec<JetRecord>,
    /// A number for each of the [event columns](Analysis::event_columns).
    pub values: Vec<f64>,
    /// Reasons to doubt the areas or the background.
    pub warnings: Vec<AreaWarning>,
}

impl Analysis {
    /// The analysis with these steps, provided that they fit together.
    pub fn new(definition: JetDefinition, steps: AnalysisSteps) -> Result<Self, AnalysisError> {
        let AnalysisSteps { area, rho, subtraction, groomers, observables, cut, .. } = &steps;
        cut.check(&definition).map_err(AreaError::from)?;
        let survives = |kind| matches!(kind, AreaType::ExplicitGhosts | AreaType::Voronoi);
        if !groomers.is_empty() && area.as_ref().is_some_and(|area| !survives(area.area_type())) {
            return Err(AnalysisError::GroomedArea);
        }
        let areas = AreaPipeline::new(definition.clone(), area.clone(), rho.clone(), *subtraction)?;
        let areas = (area.is_some() || rho.is_some()).then_some(areas);

        let of_groomer = groomers.last().map_or(&[][..], Groomer::value_names).iter().copied();
        let of_area = area.iter().map(|_| "area");
        let mut layout = Layout::new(Format::JsonLines, &definition);
        layout.event_columns = event_columns(&steps);
        for name in of_area.chain(of_groomer).chain(observables.iter().map(Observable::name)) {
            if layout.has_column(name) {
                return Err(AnalysisError::RepeatedColumn(name.into()));
            }
            layout.jet_columns.push(name.into());
        }
        Ok(Self { definition, steps, areas, jet_columns: layout.jet_columns })
    }

    /// The definition of its jets.
    pub fn definition(&self) -> &JetDefinition {
        &self.definition
    }

    /// The names of the [values](JetRecord::values) of each jet.
    pub fn jet_columns(&self) -> Vec<String> {
        self.jet_columns.clone()
    }

    /// The names of the [values](AnalysedEvent::values) of each event.
    pub fn event_columns(&self) -> Vec<String> {
        event_columns(&self.steps)
    }

    /// Takes the event with this number through every step. The number keys its ghosts.
    pub fn run(
        &self,
        particles: &[PseudoJet],
        event: u64,
        workspace: &mut Workspace,
    ) -> Result<AnalysedEvent, ToolError> {
        let cleaned = self.steps.pileup.as_ref().map(|tool| tool.apply(particles)).transpose()?;
        let particles = cleaned.as_ref().map_or(particles, |cleaned| &cleaned.particles);

        let mut analysed = AnalysedEvent::default();
        if let Some(areas) = &self.areas {
            let measured = areas.run(particles, event)?;
            analysed.warnings.extend(measured.warnings());
            analysed.values.extend(measured.background().iter().flat_map(|it| [it.rho, it.sigma]));
            let jets = match self.steps.cut {
                JetCut::Inclusive(ptmin) => measured.inclusive_jets(ptmin)?,
                exclusive => measured.measure(exclusive.jets(measured.sequence())?)?,
            };
            for jet in jets {
                let mut plain = JetRecord::new(jet.momentum, jet.constituent_indices());
                plain.values.extend(jet.with_area.map(|jet| jet.area()));
                analysed.jets.extend(self.record(jet.into(), plain, measured.subtractor())?);
            }
        } else {
            for jet in self.steps.cut.jets(self.definition.cluster_in(workspace, particles)?)? {
                analysed.jets.extend(self.record(jet.into(), jet.into(), None)?);
            }
        }
        if let Some(cleaned) = &cleaned {
            for position in analysed.jets.iter_mut().flat_map(|jet| &mut jet.constituents) {
                *position = cleaned.indices[*position];
            }
        }
        Ok(AnalysedEvent { jets: self.definition.hardest_first(analysed.jets), ..analysed })
    }

    /// What is reported of `jet`, given its record so far.
    fn record(
        &self,
        jet: AnyJet<'_>,
        mut record: JetRecord,
        subtractor: Option<&Subtractor>,
    ) -> Result<Option<JetRecord>, ToolError> {
        if !self.steps.jet_rapmax.is_none_or(|rapmax| record.momentum.rap().abs() <= rapmax) {
            return Ok(None);
        }
        let mut groomed: Option<Groomed> = None;
        for groomer in &self.steps.groomers {
            groomed = Some(groomer.apply(groomed.as_ref().map_or(jet, AnyJet::from), subtractor)?);
        }
        if let Some(Groomed { jet, values, .. }) = &groomed {
            record = JetRecord::new(**jet, jet.constituent_indices());
            record.values.extend(jet.area().iter().chain(values));
            if record.constituents.is_empty() {
                return Ok(None);
            }
        }
        for observable in &self.steps.observables {
            record.values.push(observable.value(groomed.as_ref().map_or(jet, AnyJet::from))?);
        }
        Ok(Some(record))
    }
}

fn event_columns(steps: &AnalysisSteps) -> Vec<String> {
    steps.rho.iter().flat_map(|_| ["rho", "sigma"]).map(String::from).collect()
}
