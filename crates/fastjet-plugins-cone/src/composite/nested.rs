use super::run_stage;
use fastjet_core::{Error, ExclusiveJets, Geometry, JetAlgorithm, JetDefinition, Recorder};

/// Definitions in succession: each clusters the inclusive jets of the one before.
///
/// Every stage merges with its own recombiner. What a stage leaves unclustered ends up in no jet.
/// Steps have distance 0, except those of the last stage.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_cone::{GridJet, NestedDefinitions, SisCone};
///
/// let stages = [GridJet::new(5.0, 0.1)?.into(), SisCone::new(0.7, 0.75)?.into()];
/// let definition = JetDefinition::new(NestedDefinitions::new(stages)?);
/// let particles = [0.0, 0.01, 0.5].map(|y| PseudoJet::from_pt_y_phi_m(10.0, y, 1.0, 0.0));
/// assert_eq!(definition.cluster(&particles)?.inclusive_jets(0.0).len(), 1);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[doc(alias = "NestedDefsPlugin")]
#[derive(Clone, Debug)]
pub struct NestedDefinitions {
    stages: Vec<JetDefinition>,
}

impl NestedDefinitions {
    /// These definitions, in the order in which they run. There must be at least one.
    pub fn new(stages: impl IntoIterator<Item = JetDefinition>) -> Result<Self, Error> {
        let stages = Vec::from_iter(stages);
        if stages.is_empty() {
            let name = "the number of stages";
            return Err(Error::InvalidParameter { name, value: 0.0, allowed: "1 or more" });
        }
        Ok(Self { stages })
    }

    /// The definitions, in the order in which they run.
    pub fn stages(&self) -> &[JetDefinition] {
        &self.stages
    }

    fn last(&self) -> &dyn JetAlgorithm {
        self.stages[self.stages.len() - 1].algorithm()
    }
}

impl JetAlgorithm for NestedDefinitions {
    fn description(&self) -> String {
        let stages = (1..).zip(&self.stages);
        let stages =
            stages.map(|(k, stage)| format!("Definition {k} [{}] - ", stage.description()));
        format!("NestedDefs: successive application of {}", String::from_iter(stages))
    }

    fn spec(&self) -> String {
        let stages = self.stages.iter().map(|stage| format!("[{stage}]"));
        format!("nested,stages={}", String::from_iter(stages))
    }

    fn radius(&self) -> f64 {
        self.last().radius()
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        let mut inputs = recorder.particles().iter().copied().enumerate().collect();
        for (number, stage) in (1..).zip(&self.stages) {
            inputs = run_stage(recorder, stage, inputs, number == self.stages.len())?;
        }
        Ok(())
    }

    fn geometry(&self) -> Geometry {
        self.last().geometry()
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        super::exclusive_jets_after(self.last())
    }
}
