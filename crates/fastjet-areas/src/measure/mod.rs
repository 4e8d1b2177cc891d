//! The ways to measure an event's areas.

mod explicit;
mod hidden;
mod moments;
mod replay;
mod voronoi;

pub(crate) use replay::Replay;

use crate::{AreaError, AreaWarning, GhostGrid};
use fastjet_core::{ClusterSequence, JetDefinition, PseudoJet};
use std::sync::{Arc, OnceLock};

/// What an area definition comes down to for one jet definition.
pub(crate) enum Method<'a> {
    Active(&'a GhostGrid),
    Explicit(&'a GhostGrid),
    Passive(&'a GhostGrid),
    OneGhost(&'a GhostGrid),
    Voronoi { radius: f64 },
}

/// One event's history and areas. Lists have an entry for each pseudojet of the history,
/// except in a replay, which works its areas out on demand.
#[derive(Clone, Debug)]
pub(crate) struct Measured {
    pub(crate) sequence: ClusterSequence,
    areas: Vec<f64>,
    /// Empty if all are 0.
    errors: Vec<f64>,
    /// Most users want scalar areas only, so these wait until they are asked for. With hidden
    /// ghosts they are those of the source.
    vectors: OnceLock<Vec<PseudoJet>>,
    pub(crate) details: Details,
    pub(crate) warnings: Vec<AreaWarning>,
}

impl Measured {
    pub(crate) fn area(&self, index: usize) -> f64 {
        match &self.details {
            Details::Replayed(replay) => replay.area(&self.sequence, index),
            _ => self.areas[index],
        }
    }

    pub(crate) fn error(&self, index: usize) -> f64 {
        match &self.details {
            Details::Replayed(replay) => replay.error(&self.sequence, index),
            _ => self.errors.get(index).copied().unwrap_or(0.0),
        }
    }

    /// An area four-vector. `ghost_area` is that of the ghosts in use, if any.
    pub(crate) fn vector(&self, index: usize, ghost_area: f64) -> PseudoJet {
        let (sequence, all) = (&self.sequence, &self.vectors);
        let all = match &self.details {
            Details::Replayed(replay) => return replay.vector(sequence, index),
            Details::Explicit { n_real, .. } => {
                all.get_or_init(|| explicit::vectors(sequence, *n_real, ghost_area))
            }
            Details::Hidden { sums, .. } if !sums.is_empty() => sums,
            Details::Hidden { source: None, .. } => return PseudoJet::ZERO,
            Details::Hidden { source: Some(source), .. } => {
                let Source { run, indices } = &**source;
                let n_real = sequence.particles().len();
                let of_run = all.get_or_init(|| explicit::vectors(run, n_real, ghost_area));
                return hidden::vector(self, index, &of_run[indices[index]]);
            }
            Details::Voronoi => all.get_or_init(|| voronoi::vectors(sequence, &self.areas)),
        };
        all[index]
    }

    /// How far in azimuth an inclusive jet's area can reach from its axis, if that is known before
    /// the area is.
    pub(crate) fn reach(&self, index: usize) -> Option<f64> {
        if let Details::Replayed(replay) = &self.details { Some(replay.reach(index)) } else { None }
    }
}

/// The means to find the area four-vectors and the empty space.
#[derive(Clone, Debug)]
pub(crate) enum Details {
    Explicit {
        n_real: usize,
        is_pure_ghost: Vec<bool>,
    },
    /// `sums` has the area four-vectors, if they are from several runs.
    Hidden {
        empty: Vec<EmptyPatch>,
        source: Option<Box<Source>>,
        sums: Vec<PseudoJet>,
    },
    Replayed(Arc<Replay>),
    Voronoi,
}

/// The ghosted history from which a visible one was derived.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) run: ClusterSequence,
    /// For each visible pseudojet, the last one of `run` with the same real particles.
    pub(crate) indices: Vec<usize>,
}

/// A pure-ghost jet, or a ghost that is in no jet, of one set of ghosts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EmptyPatch {
    pub(crate) axis: PseudoJet,
    pub(crate) ghosts: u32,
    pub(crate) is_jet: bool,
}

pub(crate) fn run(
    method: Method<'_>,
    definition: &JetDefinition,
    particles: &[PseudoJet],
    event: u64,
) -> Result<Measured, AreaError> {
    let task = |grid| Task { definition, particles, grid, event };
    match method {
        Method::Voronoi { radius } => Ok(voronoi::measure(definition.cluster(particles)?, radius)?),
        Method::Explicit(grid) => explicit::measure(task(grid)),
        Method::Active(grid) | Method::Passive(grid) | Method::OneGhost(grid)
            if grid.spec().repeat == 0 =>
        {
            Ok(without_areas(definition.cluster(particles)?))
        }
        Method::OneGhost(grid) => hidden::one_at_a_time(task(grid)),
        Method::Active(grid) => task(grid).at_once(definition),
        Method::Passive(grid) => {
            match definition.algorithm().with_passive_ghosts(grid.spec().mean_pt.sqrt()) {
                Some(variant) => task(grid).at_once(&definition.with_algorithm(variant)),
                None => task(grid).one_at_a_time(),
            }
        }
    }
}

/// What no ghosts at all measure.
fn without_areas(sequence: ClusterSequence) -> Measured {
    let count = sequence.pseudojets().len();
    Measured {
        sequence,
        areas: vec![0.0; count],
        errors: Vec::new(),
        vectors: OnceLock::new(),
        details: Details::Hidden { empty: Vec::new(), source: None, sums: Vec::new() },
        warnings: Vec::new(),
    }
}

/// An event that is to be measured with ghosts.
#[derive(Clone, Copy)]
struct Task<'a> {
    definition: &'a JetDefinition,
    particles: &'a [PseudoJet],
    grid: &'a GhostGrid,
    event: u64,
}

impl Task<'_> {
    /// The areas that `ghosted` gives with whole sets of ghosts: by replay, where that is exact.
    fn at_once(self, ghosted: &JetDefinition) -> Result<Measured, AreaError> {
        if ghosted.algorithm().can_replay_areas()
            && let Some(measured) = replay::measure(self, Some(ghosted))?
        {
            return Ok(measured);
        }
        hidden::all_at_once(self, ghosted)
    }

    /// The areas that single ghosts give: by replay, where that is exact.
    fn one_at_a_time(self) -> Result<Measured, AreaError> {
        replay::measure(self, None)?.map_or_else(|| hidden::one_at_a_time(self), Ok)
    }

    /// The real particles, followed by `ghosts`.
    fn with_ghosts(self, ghosts: impl Iterator<Item = PseudoJet>) -> Vec<PseudoJet> {
        let mut particles = Vec::with_capacity(self.particles.len() + self.grid.cells());
        particles.extend_from_slice(self.particles);
        particles.extend(ghosts);
        particles
    }

    /// Warns if adding a ghost can change the last bit of a real particle's pt.
    fn warnings(self) -> Vec<AreaWarning> {
        let softest_safe = self.grid.max_pt() / f64::EPSILON;
        let is_soft = |particle: &PseudoJet| particle.pt2() <= softest_safe * softest_safe;
        AreaWarning::those([(self.particles.iter().any(is_soft), AreaWarning::SoftParticle)])
    }
}

/// Extends a value for each particle to one for each pseudojet, by joining those of its parents.
fn along_history<T: Copy>(
    sequence: &ClusterSequence,
    of_particles: impl IntoIterator<Item = T>,
    join: impl Fn(T, T) -> T,
) -> Vec<T> {
    let mut values = Vec::with_capacity(sequence.pseudojets().len());
    values.extend(of_particles);
    for step in sequence.steps() {
        if let Some(second) = step.second() {
            values.push(join(values[step.first()], values[second]));
        }
    }
    values
}
