//! Algorithms that find a fixed number of jets, about the axes that minimise N-jettiness.

mod conical;
mod xcone;

pub use conical::NJettiness;
pub use xcone::XCone;

use fastjet_core::{
    ClusterSequence, Error, JetAlgorithm, JetDefinition, Recorder, check_parameter,
};
use fastjet_tools::ToolError;

/// An event's N-jettiness in GeV, which [`XCone`] and [`NJettiness`] leave as the
/// [extras](ClusterSequence::extras) of a history.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct EventTau(pub f64);

/// The particles of each axis, in ascending order, and their N-jettiness.
#[derive(Default)]
struct Partition {
    jets: Vec<Vec<usize>>,
    tau: f64,
}

fn check_count(n: usize) -> Result<usize, Error> {
    check_parameter("N", n as f64, n >= 1, "1 or more").map(|_| n)
}

/// Records the jets that `find` gives. As in fastjet-contrib, `n` particles or fewer have none.
fn record(
    recorder: &mut Recorder<'_>,
    n: usize,
    find: impl FnOnce(&Recorder<'_>) -> Result<Partition, Error>,
) -> Result<(), Error> {
    let is_trivial = recorder.particles().len() <= n;
    let Partition { jets, tau } = if is_trivial { Partition::default() } else { find(recorder)? };
    // Inclusive jets come last first, and so in the order of the axes.
    for members in jets.into_iter().rev() {
        recorder.record_jet(members.into_iter().rev(), -1.0)?;
    }
    recorder.set_extras(EventTau(tau));
    Ok(())
}

/// The τ of a history. One that areas have derived from another has lost it.
fn tau_of(
    history: &ClusterSequence,
    algorithm: &(impl JetAlgorithm + Clone),
) -> Result<Vec<f64>, ToolError> {
    let tau = match history.extras::<EventTau>() {
        Some(&tau) => Some(tau),
        None => {
            JetDefinition::new(algorithm.clone()).cluster(history.particles())?.extras().copied()
        }
    };
    Ok(vec![tau.unwrap_or_default().0])
}
