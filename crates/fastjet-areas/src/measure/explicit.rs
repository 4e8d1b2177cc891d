//! Clustering with ghosts that stay in the history.

use super::{Details, EmptyPatch, Measured, Task, along_history};
use crate::{AreaError, AreaWarning};
use fastjet_core::{ClusterSequence, PseudoJet, Scheme};
use std::sync::OnceLock;

/// What a pseudojet of a ghosted history is made of.
#[derive(Clone, Copy)]
pub(super) struct Content {
    pub(super) real: u32,
    pub(super) ghosts: u32,
}

/// The content of each pseudojet of a sequence whose first `n_real` particles are real.
pub(super) fn contents(sequence: &ClusterSequence, n_real: usize) -> Vec<Content> {
    let content = |is_real: bool| Content { real: is_real.into(), ghosts: (!is_real).into() };
    let of_particles = (0..sequence.particles().len()).map(|index| content(index < n_real));
    let join =
        |a: Content, b: Content| Content { real: a.real + b.real, ghosts: a.ghosts + b.ghosts };
    along_history(sequence, of_particles, join)
}

/// The area four-vector of each pseudojet: its ghosts, scaled to pt = `ghost_area` and recombined.
pub(super) fn vectors(
    sequence: &ClusterSequence,
    n_real: usize,
    ghost_area: f64,
) -> Vec<PseudoJet> {
    let (real, ghosts) = sequence.particles().split_at(n_real);
    let scaled = ghosts.iter().map(|ghost| *ghost * (ghost_area / ghost.pt()));
    let of_particles = real.iter().map(|_| PseudoJet::ZERO).chain(scaled);
    let definition = sequence.definition();
    if definition.scheme() == Some(Scheme::E) {
        along_history(sequence, of_particles, |a, b| a + b)
    } else {
        along_history(sequence, of_particles, |a, b| definition.recombiner().recombine(&a, &b))
    }
}

/// The pure-ghost jets, and the ghosts that are in no jet.
pub(super) fn empty_patches(
    sequence: &ClusterSequence,
    contents: &[Content],
) -> impl Iterator<Item = EmptyPatch> {
    let jets = sequence.inclusive_jets(0.0).into_iter().map(|jet| (jet, true));
    let strays = sequence.unclustered_particles().into_iter().map(|particle| (particle, false));
    jets.chain(strays).filter_map(|(jet, is_jet)| {
        let Content { real, ghosts } = contents[jet.index()];
        (real == 0).then_some(EmptyPatch { axis: *jet, ghosts, is_jet })
    })
}

pub(super) fn measure(task: Task<'_>) -> Result<Measured, AreaError> {
    let Task { definition, grid, event, .. } = task;
    let mut sequence = definition.cluster(&task.with_ghosts(grid.ghosts(event).into_iter()))?;
    let (n_real, ghost_area) = (task.particles.len(), grid.ghost_area());
    sequence.mark_ghosts(|index| index >= n_real);
    let contents = contents(&sequence, n_real);
    let details = Details::Explicit {
        n_real,
        is_pure_ghost: contents.iter().map(|content| content.real == 0).collect(),
    };
    let areas = contents.iter().map(|content| f64::from(content.ghosts) * ghost_area).collect();
    let mut warnings = task.warnings();
    warnings.extend((grid.spec().repeat != 1).then_some(AreaWarning::RepeatIgnored));
    Ok(Measured {
        sequence,
        areas,
        errors: Vec::new(),
        vectors: OnceLock::new(),
        details,
        warnings,
    })
}
