use crate::ClusterSequence;
use crate::spare::Scratch;

/// Memory that is reused from one event to the next, so that clustering need not allocate.
///
/// Pass it to [`JetDefinition::cluster_in`](crate::JetDefinition::cluster_in). It serves any
/// definition, and is as large as the largest event so far needed.
///
/// ```
/// use fastjet_core::{Error, JetDefinition, PseudoJet, Workspace};
///
/// fn count_jets(definition: &JetDefinition, events: &[Vec<PseudoJet>]) -> Result<usize, Error> {
///     let (mut workspace, mut count) = (Workspace::new(), 0);
///     for event in events {
///         count += definition.cluster_in(&mut workspace, event)?.inclusive_jets(20.0).len();
///     }
///     Ok(count)
/// }
/// ```
#[derive(Debug, Default)]
pub struct Workspace {
    pub(crate) sequence: Option<ClusterSequence>,
    pub(crate) scratch: Scratch,
}

impl Workspace {
    /// An empty workspace.
    pub fn new() -> Self {
        Self::default()
    }

    /// The sequence that was last clustered here. After a failure it may be incomplete.
    pub fn sequence(&self) -> Option<&ClusterSequence> {
        self.sequence.as_ref()
    }

    /// Gives the memory back, for instance after an unusually large event.
    pub fn shrink(&mut self) {
        *self = Self::default();
    }
}
