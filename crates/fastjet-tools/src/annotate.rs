//! Algorithms that need more than momenta, or report more than jets.

use crate::{ParticleData, ToolError};
use fastjet_core::{
    ClusterSequence, Error, ExclusiveJets, Geometry, Jet, JetAlgorithm, JetDefinition, PseudoJet,
    Recorder,
};

/// What an algorithm asks of an analysis, and what it adds to the results. Implement it, and
/// [`Annotated::new`] makes a definition that an analysis treats accordingly.
///
/// The crate `fastjet-contrib` has examples: jet flavour reads PDG codes and labels jets, and XCone
/// gives each event a value.
pub trait Annotate: JetAlgorithm {
    /// The columns of particle data that it reads.
    fn columns(&self) -> &'static [&'static str] {
        &[]
    }

    /// Why its parameters, though valid, are probably a mistake.
    fn warning(&self) -> Option<String> {
        None
    }

    /// What is to cluster one event in place of its own `definition`. Any ghosts will follow the
    /// `particles`.
    fn for_event(
        &self,
        definition: &JetDefinition,
        _particles: &[PseudoJet],
        _data: &ParticleData,
    ) -> Result<JetDefinition, ToolError> {
        Ok(definition.clone())
    }

    /// The name of the label of each jet, if that is to be reported.
    fn label_name(&self) -> Option<&'static str> {
        None
    }

    /// The label of each of some jets of one event, or `None` for one that is not to be reported.
    fn labels(
        &self,
        jets: &[Jet<'_>],
        _data: &ParticleData,
    ) -> Result<Vec<Option<Vec<i32>>>, ToolError> {
        Ok(vec![Some(Vec::new()); jets.len()])
    }

    /// The names of the numbers that it reports with each event.
    fn value_names(&self) -> &'static [&'static str] {
        &[]
    }

    /// A number for each of them.
    fn values(&self, _history: &ClusterSequence) -> Result<Vec<f64>, ToolError> {
        Ok(Vec::new())
    }
}

/// Any implementation of [`Annotate`], in the form in which a definition can hand it back.
#[derive(Debug)]
pub struct Annotated(Box<dyn Annotate>);

impl Annotated {
    /// The algorithm, with all that it asks for and reports.
    pub fn new(algorithm: impl Annotate) -> Self {
        Self(Box::new(algorithm))
    }

    /// That of a definition, if it has one.
    pub fn of(definition: &JetDefinition) -> Option<&dyn Annotate> {
        definition.algorithm_as::<Self>().map(|annotated| &*annotated.0)
    }
}

/// The shortcuts for areas are those of the definition [for each event](Annotate::for_event).
impl JetAlgorithm for Annotated {
    fn description(&self) -> String {
        self.0.description()
    }

    fn spec(&self) -> String {
        self.0.spec()
    }

    fn radius(&self) -> f64 {
        self.0.radius()
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        self.0.cluster(recorder)
    }

    fn geometry(&self) -> Geometry {
        self.0.geometry()
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        self.0.exclusive_jets()
    }
}
