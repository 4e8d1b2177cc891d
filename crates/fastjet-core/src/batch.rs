//! Many events at once, on all cores.

use crate::{ClusterSequence, Error, JetDefinition, PseudoJet, Workspace};
use rayon::prelude::*;
use std::sync::Mutex;

/// The first event of a batch that failed.
#[derive(Debug, thiserror::Error)]
#[error("event {event}: {error}")]
#[non_exhaustive]
pub struct EventError {
    /// Its position in the batch.
    pub event: usize,
    /// What went wrong.
    pub error: Error,
}

/// Clusters events in parallel, and returns their sequences in the same order.
///
/// It runs on rayon's current thread pool. [`map_events`] needs less memory.
pub fn cluster_events<E: AsRef<[PseudoJet]> + Sync>(
    definition: &JetDefinition,
    events: &[E],
) -> Result<Vec<ClusterSequence>, EventError> {
    in_order(events.par_iter().map(|event| definition.cluster(event.as_ref())))
}

/// Clusters events in parallel, and returns what `analyse` makes of each, in the same order.
///
/// It runs on rayon's current thread pool, and holds only one sequence for each thread.
///
/// ```
/// use fastjet_core::{EventError, JetDefinition, PseudoJet, map_events};
///
/// fn count_jets(of: &JetDefinition, events: &[Vec<PseudoJet>]) -> Result<Vec<usize>, EventError> {
///     map_events(of, events, |sequence| Ok(sequence.inclusive_jets(20.0).len()))
/// }
/// ```
pub fn map_events<E: AsRef<[PseudoJet]> + Sync, T: Send>(
    definition: &JetDefinition,
    events: &[E],
    analyse: impl Fn(&ClusterSequence) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, EventError> {
    let pool = Mutex::default();
    in_order(events.par_iter().map_init(
        || Loan::from(&pool),
        |loan, event| analyse(definition.cluster_in(&mut loan.workspace, event.as_ref())?),
    ))
}

/// A workspace that goes back to its pool. Rayon makes many more tasks than it has threads, and a
/// new workspace for each would have to grow again.
struct Loan<'a> {
    workspace: Workspace,
    pool: &'a Mutex<Vec<Workspace>>,
}

impl<'a> From<&'a Mutex<Vec<Workspace>>> for Loan<'a> {
    fn from(pool: &'a Mutex<Vec<Workspace>>) -> Self {
        let workspace = pool.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_default();
        Self { workspace, pool }
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        if let Ok(mut spare) = self.pool.lock() {
            spare.push(std::mem::take(&mut self.workspace));
        }
    }
}

/// Rayon's own short cut would report whichever failure came first in time.
fn in_order<T: Send>(
    results: impl IndexedParallelIterator<Item = Result<T, Error>>,
) -> Result<Vec<T>, EventError> {
    let numbered = results.collect::<Vec<_>>().into_iter().enumerate();
    numbered.map(|(event, result)| result.map_err(|error| EventError { event, error })).collect()
}
