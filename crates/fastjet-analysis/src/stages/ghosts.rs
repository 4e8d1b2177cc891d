//! Ghost association: which jet catches each b hadron, tau or track.
//!
//! The objects are scaled down until they weigh nothing, and clustered with the particles. That is
//! a second clustering, so that they cannot change a reported jet, nor its area, whatever the
//! algorithm. Each of its jets stands for the reported one that has its hardest real particle.

use super::{Acceptance, Found, JetCut};
use crate::RunError;
use fastjet_core::{JetDefinition, PseudoJet};
use fastjet_event::Event;
use fastjet_registry::GhostSource;
use fastjet_tools::ToolError;

/// 2⁻²⁰⁰: a power of two keeps every direction to the bit, and the square does not vanish.
const SCALE: f64 = f64::from_bits((1023 - 200) << 52);

/// For each of `jets` and each kind of ghost, the positions of those that it catches.
pub(crate) fn catch_ghosts(
    kinds: &[(String, GhostSource)],
    event: &Event,
    (definition, cut): (&JetDefinition, JetCut),
    particles: &[PseudoJet],
    jets: &[Found<'_>],
) -> Result<Vec<Vec<Vec<usize>>>, RunError> {
    let (mut labels, mut ghosts) = (Vec::new(), Vec::new());
    for (kind, (name, source)) in kinds.iter().enumerate() {
        let GhostSource { ptmin, rapmax, etamax, .. } = *source;
        for (position, object) in objects(event, name, source)?.iter().enumerate() {
            if !object.is_valid() {
                return Err(RunError::BadValue(format!(
                    "ghost {position} of '{name}' has a momentum that is not finite, or far too large"
                )));
            }
            if (Acceptance { ptmin, rapmax, etamax }).passes(object) {
                labels.push((kind, position));
                ghosts.push(*object * SCALE);
            }
        }
    }
    let mut caught = vec![vec![Vec::new(); kinds.len()]; jets.len()];
    if ghosts.is_empty() || jets.is_empty() {
        return Ok(caught);
    }

    let mut owners = vec![None; particles.len()];
    for (rank, jet) in jets.iter().enumerate() {
        jet.indices.iter().for_each(|&index| owners[index] = Some(rank));
    }
    let sequence = definition.cluster(&[particles, &ghosts].concat()).map_err(ToolError::from)?;
    for jet in cut.loosened().jets(&sequence).map_err(ToolError::from)? {
        let indices = jet.constituent_indices();
        let (real, ghosts) =
            indices.split_at(indices.partition_point(|&index| index < particles.len()));
        let hardest =
            real.iter().max_by(|&&a, &&b| particles[a].pt2().total_cmp(&particles[b].pt2()));
        let Some(owner) = hardest.and_then(|&index| owners[index]) else { continue };
        for (kind, position) in ghosts.iter().map(|index| labels[index - particles.len()]) {
            caught[owner][kind].push(position);
        }
    }
    caught.iter_mut().flatten().for_each(|positions| positions.sort_unstable());
    Ok(caught)
}

/// What the caller gave under the ghosts' own name comes before what a file has.
fn objects<'e>(
    event: &'e Event,
    name: &str,
    source: &GhostSource,
) -> Result<&'e [PseudoJet], RunError> {
    let objects = event.ghosts.get(name).or_else(|| event.ghosts.get(source.in_file?));
    objects.map(Vec::as_slice).ok_or_else(|| {
        let from_file =
            source.in_file.map(|kind| format!(", or read the {kind} from a HepMC file"));
        RunError::Lacking(format!(
            "the input has no ghosts '{name}': give them with the events{}",
            from_file.unwrap_or_default()
        ))
    })
}
