//! Algorithms that hand their pseudojets on to other definitions.

mod grid_jet;
mod nested;

pub use grid_jet::GridJet;
pub use nested::NestedDefinitions;

use fastjet_core::{Error, ExclusiveJets, JetAlgorithm, JetDefinition, PseudoJet, Recorder};

/// Pseudojets on their way to a definition: their indices in the recorder, and their momenta. An
/// earlier definition's preprocessing can make those differ from the recorded ones.
type Inputs = (Vec<usize>, Vec<PseudoJet>);

/// Clusters `inputs` with `definition`, copies its merges to the recorder, and returns its jets in
/// the order of their beam steps. Only the last stage records distances and beam steps.
fn run_stage(
    recorder: &mut Recorder<'_>,
    definition: &JetDefinition,
    (mut indices, momenta): Inputs,
    is_last: bool,
) -> Result<Inputs, Error> {
    let sequence = definition.cluster(&momenta)?;
    let mut jets = Inputs::default();
    for step in sequence.steps() {
        let first = indices[step.first()];
        if let Some((second, merged)) = step.second().zip(step.merged()) {
            let distance = if is_last { step.distance() } else { 0.0 };
            let momentum = sequence.pseudojets()[merged];
            indices.push(recorder.merge_into(first, indices[second], distance, momentum)?);
        } else if is_last {
            recorder.merge_with_beam(first, step.distance())?;
        } else {
            jets.extend([(first, sequence.pseudojets()[step.first()])]);
        }
    }
    Ok(jets)
}

/// The earlier steps are bookkeeping, so exclusive jets are formal at best.
fn exclusive_jets_after(last: &dyn JetAlgorithm) -> ExclusiveJets {
    match last.exclusive_jets() {
        ExclusiveJets::Meaningful => ExclusiveJets::Formal,
        other => other,
    }
}
