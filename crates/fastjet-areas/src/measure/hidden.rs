//! Clustering with ghosts that are then taken out of the history.

use super::explicit::{self, Content};
use super::moments::Moments;
use super::{Details, EmptyPatch, Measured, Source, Task, along_history};
use crate::ghosts::Ghost;
use crate::{AreaError, AreaWarning};
use fastjet_core::{ClusterSequence, Error, ExclusiveJets, JetDefinition, PseudoJet, Workspace};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use std::collections::HashMap;
use std::iter::successors;
use std::sync::OnceLock;

/// The most particles that a one-ghost area clusters for one event, over all its ghosts.
const MAX_CLUSTERED: u64 = 2_000_000_000;

/// Clusters the event with each whole set of ghosts, by the definition `ghosted`.
pub(super) fn all_at_once(task: Task<'_>, ghosted: &JetDefinition) -> Result<Measured, AreaError> {
    let mut runs = task
        .grid
        .sets(task.event, task.grid.spec().repeat)
        .map(|set| ghosted.cluster(&task.with_ghosts(set.iter().filter_map(Ghost::particle))));
    let mut first = runs.next().expect("the repeat count is at least 1")?;
    first.mark_ghosts(|index| index >= task.particles.len());
    let (visible, counterparts) = without_ghosts(task, &first)?;
    let mut tally = Tally::new(task, visible, task.grid.spec().repeat > 1);
    tally.count(&first, &counterparts);
    tally.end_repeat();
    for run in runs {
        tally.add(&run?)?;
        tally.end_repeat();
    }
    let mut indices = vec![0; tally.visible.pseudojets().len()];
    for (index, visible) in counterparts.into_iter().enumerate() {
        if let Some(visible) = visible {
            indices[visible] = index;
        }
    }
    Ok(tally.finish(Some(Box::new(Source { run: first, indices }))))
}

/// Clusters the event with each single ghost.
pub(super) fn one_at_a_time(task: Task<'_>) -> Result<Measured, AreaError> {
    let Task { definition, particles, grid, event } = task;
    let repeat = grid.spec().repeat;
    AreaError::check_count(
        "particles over all one-ghost clusterings",
        (grid.cells() * repeat) as f64 * (particles.len() + 1) as f64,
        MAX_CLUSTERED,
        "raise ghost_area, lower repeat or use an active area",
    )?;
    let mut tally = Tally::new(task, definition.cluster(particles)?, true);
    let mut workspace = Workspace::new();
    let mut with_ghost = task.with_ghosts(std::iter::once(PseudoJet::ZERO));
    for set in grid.sets(event, repeat) {
        for ghost in set.iter().filter_map(Ghost::particle) {
            with_ghost[particles.len()] = ghost;
            tally.add(definition.cluster_in(&mut workspace, &with_ghost)?)?;
        }
        tally.end_repeat();
    }
    Ok(tally.finish(None))
}

/// The area four-vector of a visible pseudojet, given that which a single run has for it.
pub(super) fn vector(visible: &Measured, index: usize, of_run: &PseudoJet) -> PseudoJet {
    // FastJet's sum starts from zero, which a recombiner may notice.
    let (zero, recombiner) = (PseudoJet::ZERO, visible.sequence.definition().recombiner());
    if visible.areas[index] > 0.0 { recombiner.recombine(&zero, of_run) } else { zero }
}

/// For each pseudojet of a ghosted run, the visible one that has the same real particles.
type Counterparts = Vec<Option<usize>>;

/// The history of `run` without the steps that involve a pure ghost.
fn without_ghosts(
    task: Task<'_>,
    run: &ClusterSequence,
) -> Result<(ClusterSequence, Counterparts), Error> {
    let mut counterparts = Vec::with_capacity(run.pseudojets().len());
    counterparts.extend((0..task.particles.len()).map(Some));
    counterparts.resize(run.particles().len(), None);
    let mut real_steps = Vec::new();
    // For each visible pseudojet, the last one of the run that has the same real particles.
    let mut sources = Vec::from_iter(0..task.particles.len());
    for step in run.steps() {
        let (a, b) = (counterparts[step.first()], step.second().map(|second| counterparts[second]));
        if let (Some(a), None | Some(Some(_))) = (a, b) {
            real_steps.push((a, b.flatten(), step.distance()));
        }
        let Some(b) = b else { continue };
        if a.is_some() && b.is_some() {
            counterparts.push(Some(sources.len()));
            sources.push(counterparts.len() - 1);
        } else {
            if let Some(visible) = a.or(b) {
                sources[visible] = counterparts.len();
            }
            counterparts.push(a.or(b));
        }
    }

    // A cone may give a jet a momentum of its own, which no recombiner would.
    let is_cone = task.definition.algorithm().exclusive_jets() == ExclusiveJets::Undefined;
    let visible = task.definition.record(task.particles, |recorder| {
        for (a, b, distance) in real_steps {
            match b {
                Some(b) if is_cone => {
                    let merged = run.pseudojets()[sources[recorder.pseudojets().len()]];
                    recorder.merge_into(a, b, distance, merged)?;
                }
                Some(b) => _ = recorder.merge(a, b, distance)?,
                None => recorder.merge_with_beam(a, distance)?,
            }
        }
        Ok(())
    })?;
    Ok((visible, counterparts))
}

/// For each pseudojet, a hash of its set of real particles. It is 0 for a pure ghost.
fn fingerprints(sequence: &ClusterSequence, n_real: usize) -> Vec<u64> {
    let mut random = SplitMix64::seed_from_u64(0);
    let of_particle = |index| if index < n_real { random.next_u64() } else { 0 };
    along_history(sequence, (0..sequence.particles().len()).map(of_particle), u64::wrapping_add)
}

/// Credits the ghosts of many runs to the pseudojets of one visible history.
struct Tally<'a> {
    task: Task<'a>,
    visible: ClusterSequence,
    /// The visible pseudojets by fingerprint; filled when a second run needs it.
    by_fingerprint: HashMap<u64, usize>,
    /// The ghosts of the current repeat.
    ghosts: Vec<u32>,
    moments: Moments,
    /// The sums of the area four-vectors. A single run needs none, because it is kept.
    vectors: Option<Vec<PseudoJet>>,
    empty: Vec<EmptyPatch>,
    has_ties: bool,
}

impl<'a> Tally<'a> {
    fn new(task: Task<'a>, visible: ClusterSequence, has_many_runs: bool) -> Self {
        let count = visible.pseudojets().len();
        Self {
            task,
            visible,
            by_fingerprint: HashMap::new(),
            ghosts: vec![0; count],
            moments: Moments::new(count),
            vectors: has_many_runs.then(|| vec![PseudoJet::ZERO; count]),
            empty: Vec::new(),
            has_ties: false,
        }
    }

    /// Counts a run that must have the visible jets, though perhaps by other steps.
    fn add(&mut self, run: &ClusterSequence) -> Result<(), AreaError> {
        let n_real = self.task.particles.len();
        if self.by_fingerprint.is_empty() {
            self.by_fingerprint.extend(fingerprints(&self.visible, n_real).into_iter().zip(0..));
        }
        let of_run = fingerprints(run, n_real);
        let mut counterparts: Counterparts = of_run
            .iter()
            .map(|fingerprint| self.by_fingerprint.get(fingerprint).copied())
            .collect();

        let real_jets = jets_of(run).filter(|&jet| of_run[jet] != 0);
        let mut found: Vec<_> = real_jets.map(|jet| counterparts[jet]).collect();
        let mut expected: Vec<_> = jets_of(&self.visible).map(Some).collect();
        found.sort_unstable();
        expected.sort_unstable();
        if found != expected {
            // In the kt family ghosts can do that only by breaking a tie, as on a calorimeter grid.
            if self.task.definition.algorithm().exponent().is_none() {
                let algorithm = self.task.definition.to_string();
                return Err(AreaError::GhostsChangedJets { algorithm });
            }
            self.has_ties = true;
            counterparts.iter_mut().for_each(|visible| {
                visible.take_if(|index| expected.binary_search(&Some(*index)).is_ok());
            });
            jets_of(run).for_each(|jet| counterparts[jet] = self.heir_of(run, jet));
        }
        self.count(run, &counterparts);
        Ok(())
    }

    /// The visible jet that holds the hardest real particle of a jet of `run`.
    fn heir_of(&self, run: &ClusterSequence, jet: usize) -> Option<usize> {
        let real = run.jet(jet)?.constituents().filter(|p| p.index() < self.task.particles.len());
        let hardest = real.max_by(|a, b| a.pt2().total_cmp(&b.pt2()))?;
        Some(successors(self.visible.jet(hardest.index()), |jet| jet.child()).last()?.index())
    }

    /// Each visible pseudojet gets the ghosts that it has just before its next real step.
    fn count(&mut self, run: &ClusterSequence, counterparts: &[Option<usize>]) {
        let n_real = self.task.particles.len();
        let contents = explicit::contents(run, n_real);
        let ghost_area = self.task.grid.ghost_area();
        let mut vectors =
            self.vectors.as_mut().map(|sums| (sums, explicit::vectors(run, n_real, ghost_area)));
        let recombiner = self.task.definition.recombiner();
        for (index, &Content { real, ghosts }) in contents.iter().enumerate() {
            let Some(visible) = counterparts[index].filter(|_| ghosts > 0) else { continue };
            let child = run.jet(index).and_then(|jet| jet.child());
            if child.is_none_or(|child| contents[child.index()].real > real) {
                self.ghosts[visible] += ghosts;
                if let Some((sums, of_run)) = &mut vectors {
                    sums[visible] = recombiner.recombine(&sums[visible], &of_run[index]);
                }
            }
        }
        self.empty.extend(explicit::empty_patches(run, &contents));
    }

    fn end_repeat(&mut self) {
        self.moments.add_repeat(&self.ghosts);
        self.ghosts.fill(0);
    }

    fn finish(mut self, source: Option<Box<Source>>) -> Measured {
        let (ghost_area, repeat) = (self.task.grid.ghost_area(), self.task.grid.spec().repeat);
        if repeat > 1 {
            self.vectors.iter_mut().flatten().for_each(|vector| *vector /= repeat as f64);
        }
        let mut warnings = self.task.warnings();
        warnings.extend(self.has_ties.then_some(AreaWarning::TiedJets));
        let count = self.ghosts.len();
        let varying = if repeat > 1 { count } else { 0 };
        Measured {
            sequence: self.visible,
            areas: (0..count).map(|index| self.moments.area(index, ghost_area)).collect(),
            errors: (0..varying).map(|index| self.moments.error(index, ghost_area)).collect(),
            vectors: OnceLock::new(),
            details: Details::Hidden {
                empty: self.empty,
                source,
                sums: self.vectors.unwrap_or_default(),
            },
            warnings,
        }
    }
}

/// The indices of the inclusive jets.
fn jets_of(sequence: &ClusterSequence) -> impl Iterator<Item = usize> {
    sequence.steps().iter().filter(|step| step.second().is_none()).map(|step| step.first())
}
