use crate::ClusterSequence;
use std::any::Any;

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

/// Algorithms' working memory: at most one value of each type.
#[derive(Debug, Default)]
pub(crate) struct Scratch(Vec<Box<dyn Any + Send + Sync>>);

impl Scratch {
    pub(crate) fn take<T: Any + Default>(&mut self) -> Box<T> {
        let position = self.0.iter().position(|value| value.is::<T>());
        position
            .and_then(|position| self.0.swap_remove(position).downcast().ok())
            .unwrap_or_default()
    }

    pub(crate) fn put(&mut self, value: Box<dyn Any + Send + Sync>) {
        self.0.push(value);
    }
}
