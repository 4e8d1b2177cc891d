//! The steps of a history without its momenta, in a tenth of the memory.

use fastjet::{ClusterSequence, Error, JetDefinition, PseudoJet};

/// The second pseudojet of a step that has none.
const BEAM: u32 = u32::MAX;

/// The two pseudojets of each step, and its distance.
pub(super) struct Steps(Vec<(u32, u32, f64)>);

impl Steps {
    /// Each merge of the history must have been a plain sum.
    pub(super) fn of(sequence: &ClusterSequence) -> Self {
        let steps = sequence.steps().iter().map(|step| {
            (step.first() as u32, step.second().map_or(BEAM, |it| it as u32), step.distance())
        });
        Self(steps.collect())
    }

    /// The history again, much sooner than by clustering.
    pub(super) fn replay(
        &self,
        definition: &JetDefinition,
        particles: &[PseudoJet],
    ) -> Result<ClusterSequence, Error> {
        definition.record(particles, |recorder| {
            self.0.iter().try_for_each(|&(first, second, distance)| match second {
                BEAM => recorder.merge_with_beam(first as usize, distance),
                _ => recorder.merge(first as usize, second as usize, distance).map(drop),
            })
        })
    }
}
