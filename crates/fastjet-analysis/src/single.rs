//! The case of one collection, set up in Rust.

use crate::plan::{Collection, Finder, Input, Shares, gives_parts_areas};
use crate::stages::{Acceptance, Particles, Report};
use crate::{AnalysisError, JetCut};
use fastjet_areas::{
    AreaDefinition, AreaError, AreaPipeline, AreaWarning, RhoDefinition, Subtraction,
};
use fastjet_core::{JetDefinition, PseudoJet, Workspace};
use fastjet_event::JetRecord;
use fastjet_tools::{Groomer, Observable, PileupRemover, ToolError};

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

/// Takes events through clustering and any [`AnalysisSteps`], and gives numbers for each jet.
///
/// It is one collection, of bare momenta and from tools that are built already. A
/// [`Plan`](crate::Plan) takes whole events, and any number of collections.
///
/// ```
/// use fastjet_analysis::{Analysis, AnalysisSteps, JetCut};
/// use fastjet_core::{PseudoJet, Workspace};
///
/// let mut steps = AnalysisSteps::default();
/// steps.cut = JetCut::Inclusive(20.0);
/// steps.area = Some("voronoi".parse()?);
/// let analysis = Analysis::new("kt,R=1".parse()?, steps)?;
/// assert_eq!(analysis.jet_columns(), ["area"]);
///
/// let event = analysis.run(&[PseudoJet::new(50.0, 0.0, 0.0, 50.0)], 0, &mut Workspace::new())?;
/// assert_eq!(event.jets[0].values, [std::f64::consts::PI]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Analysis {
    definition: JetDefinition,
    collection: Collection,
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
        let AnalysisSteps {
            pileup,
            area,
            rho,
            subtraction,
            cut,
            jet_rapmax,
            groomers,
            observables,
        } = steps;
        cut.check(&definition).map_err(AreaError::from)?;
        if !groomers.is_empty() && !area.as_ref().is_none_or(gives_parts_areas) {
            return Err(AnalysisError::GroomedArea);
        }
        let pipeline =
            AreaPipeline::new(definition.clone(), area.clone(), rho.clone(), subtraction)?;
        let finder = Finder { definition: definition.clone(), pipeline, rho, cut };
        let mut report =
            Report::new(groomers, area.is_some(), finder.label_name(), &finder.columns())?;
        observables.into_iter().try_for_each(|observable| report.add_observable(observable))?;

        let acceptance = Acceptance { rapmax: jet_rapmax, ..Acceptance::default() };
        let (ghosts, shares) = (Vec::new(), Shares::default());
        Ok(Self {
            definition,
            collection: Collection {
                pileup,
                finder: Some(finder),
                acceptance,
                ghosts,
                report,
                shares,
            },
        })
    }

    /// The definition of its jets.
    pub fn definition(&self) -> &JetDefinition {
        &self.definition
    }

    /// The names of the [values](JetRecord::values) of each jet.
    pub fn jet_columns(&self) -> Vec<String> {
        self.collection.report.schema().columns.clone()
    }

    /// The names of the [values](AnalysedEvent::values) of each event.
    pub fn event_columns(&self) -> Vec<String> {
        self.collection.columns()
    }

    /// Takes the event with this number through every step. The number keys its ghosts.
    pub fn run(
        &self,
        particles: &[PseudoJet],
        event: u64,
        workspace: &mut Workspace,
    ) -> Result<AnalysedEvent, ToolError> {
        let (collection, particles) = (&self.collection, Particles::bare(particles).into());
        let mut input =
            Input { particles, index: event, workspace: Some(workspace), warnings: Vec::new() };
        let work = collection.work(&mut input, &[], None)?;
        let jets = collection.records(&work, collection.find(&work)?, Vec::new())?;
        input.warnings.sort_unstable();
        input.warnings.dedup();
        Ok(AnalysedEvent { jets, values: collection.values(&work)?, warnings: input.warnings })
    }
}
