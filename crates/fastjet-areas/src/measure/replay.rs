//! Areas read off a history that was clustered without ghosts.
//!
//! In anti-kt, and in Cambridge/Aachen with passive ghosts, ghosts neither move a real pseudojet
//! nor merge with each other while one is left. A ghost therefore joins the real history at the
//! first step that is dearer than its own distance to some living pseudojet, and it joins the
//! nearest one. Each pseudojet in turn claims the disc of ghosts that it would take if it were
//! alone, and rival claims are settled by that rule.

use super::moments::Moments;
use super::{Details, EmptyPatch, Measured, Task, explicit, inherit};
use crate::ghosts::Ghost;
use crate::{AreaError, GhostGrid};
use fastjet_core::{ClusterSequence, Error, JetDefinition, PseudoJet, Scheme, Step};
use fastjet_geometry::Point;
use std::hint::select_unpredictable;
use std::sync::OnceLock;

/// The weight of a real pseudojet in its distance to a ghost.
#[derive(Clone, Copy)]
enum Weighting {
    AntiKt,
    Equal,
}

/// The fate of every ghost. What scalar areas do not need is computed on demand.
#[derive(Clone, Debug)]
pub(crate) struct Replay {
    repeats: Vec<(Vec<Ghost>, Vec<Claim>)>,
    /// What clusters the ghosts that no jet takes. Without it, each is a jet of its own.
    ghosted: Option<JetDefinition>,
    empty: OnceLock<Vec<EmptyPatch>>,
}

/// The best claim so far on one ghost.
#[derive(Clone, Copy, Debug)]
struct Claim {
    distance: f64,
    owner: u32,
    /// The step that ends the owner: whatever is born after it comes too late.
    deadline: u32,
}

impl Claim {
    const NONE: Self = Self { distance: f64::INFINITY, owner: u32::MAX, deadline: u32::MAX };

    fn owner(&self) -> Option<usize> {
        (self.owner != Self::NONE.owner).then_some(self.owner as usize)
    }
}

/// A real pseudojet, as ghosts see it.
struct Claimant {
    point: Point,
    weight: f64,
    /// The first and the last step that it lives to see.
    birth: u32,
    death: u32,
}

/// The areas, or `None` if ghosts could disturb this history.
pub(super) fn measure(
    task: Task<'_>,
    ghosted: Option<&JetDefinition>,
) -> Result<Option<Measured>, AreaError> {
    let Task { definition, particles, grid, event } = task;
    // Under other schemes a ghost can change a pseudojet, for instance by making it massless.
    let weighting = match (definition.algorithm().exponent(), definition.scheme()) {
        (Some(-1.0), Some(Scheme::E)) => Weighting::AntiKt,
        (Some(0.0), Some(Scheme::E)) => Weighting::Equal,
        _ => return Ok(None),
    };
    let sequence = definition.cluster(particles)?;
    let history = History::new(&sequence, weighting);
    if !history.outweighs(grid) {
        return Ok(None);
    }

    let mut moments = Moments::new(sequence.pseudojets().len());
    let mut repeats = Vec::new();
    for ghosts in grid.sets(event, grid.spec().repeat) {
        let claims = history.claims(grid, &ghosts);
        let mut counts = vec![0; sequence.pseudojets().len()];
        claims.iter().filter_map(Claim::owner).for_each(|owner| counts[owner] += 1);
        inherit(&sequence, &mut counts);
        moments.add_repeat(&counts);
        repeats.push((ghosts, claims));
    }
    let (ghost_area, ghosted) = (grid.ghost_area(), ghosted.cloned());
    Ok(Some(Measured {
        sequence,
        areas: moments.areas(ghost_area),
        errors: moments.errors(ghost_area),
        vectors: OnceLock::new(),
        details: Details::Replayed(Replay { repeats, ghosted, empty: OnceLock::new() }),
        warnings: task.warnings(),
    }))
}

struct History<'a> {
    sequence: &'a ClusterSequence,
    claimants: Vec<Claimant>,
    radius: f64,
}

impl<'a> History<'a> {
    fn new(sequence: &'a ClusterSequence, weighting: Weighting) -> Self {
        let claimant = |pseudojet: &PseudoJet| {
            let weight = match weighting {
                Weighting::AntiKt => pseudojet.pt2().recip(),
                Weighting::Equal => 1.0,
            };
            let point = Point::new(pseudojet.rap(), pseudojet.phi());
            Claimant { point, weight, birth: 0, death: 0 }
        };
        let mut claimants: Vec<_> = sequence.pseudojets().iter().map(claimant).collect();
        for (step, time) in sequence.steps().iter().zip(0..) {
            claimants[step.first()].death = time;
            if let (Some(second), Some(merged)) = (step.second(), step.merged()) {
                (claimants[second].death, claimants[merged].birth) = (time, time + 1);
            }
        }
        Self { sequence, claimants, radius: sequence.definition().radius() }
    }

    /// Whether every pseudojet near the ghosts is too hard to notice all of them together.
    fn outweighs(&self, grid: &GhostGrid) -> bool {
        /// Covers the 16 digits of a momentum, and of the distance between two close ghosts.
        const MARGIN: f64 = 1e25;
        let ghost_energy = grid.cells() as f64 * grid.max_pt() * libm::cosh(grid.max_abs_rap());
        let softest = (MARGIN * ghost_energy).max(grid.spec().mean_pt.sqrt());
        let is_safe = |(pseudojet, claimant): (&PseudoJet, &Claimant)| {
            pseudojet.pt2() > softest * softest
                || claimant.point.y.abs() > grid.max_abs_rap() + self.radius
        };
        softest < 1.0 && self.sequence.pseudojets().iter().zip(&self.claimants).all(is_safe)
    }

    /// The largest distance among the steps from `first` to `last`.
    #[inline]
    fn dearest(&self, first: u32, last: u32) -> f64 {
        let steps = &self.sequence.steps()[..=last as usize];
        let (before, during) = steps.split_at(first as usize);
        let record = steps[last as usize].max_distance();
        if before.last().is_none_or(|step| step.max_distance() < record) {
            return record;
        }
        during.iter().map(Step::distance).fold(0.0, f64::max)
    }

    /// Claimants come in order of birth, so the holder of a claim is always the older rival.
    fn claims(&self, grid: &GhostGrid, ghosts: &[Ghost]) -> Vec<Claim> {
        let radius2 = self.radius * self.radius;
        let normalisation = 1.0 / radius2;
        let mut claims = vec![Claim::NONE; ghosts.len()];
        for (&Claimant { point, weight, birth, death }, owner) in self.claimants.iter().zip(0..) {
            let dearest = self.dearest(birth, death);
            let reach = self.radius * (dearest / weight).min(1.0).sqrt();
            // Both rivals are alive when the ghost is taken, unless the older took it already.
            let is_still_free = |held: &Claim| {
                held.distance >= self.dearest(self.claimants[held.owner as usize].birth, birth - 1)
            };
            grid.cells_near(point, reach, |cells| {
                for (ghost, held) in ghosts[cells.clone()].iter().zip(&mut claims[cells]) {
                    let distance2 = ghost.point.distance2(point);
                    let distance = weight * distance2 * normalisation;
                    let is_in_reach = (distance2 < radius2) & (distance < dearest);
                    let is_better = (distance < held.distance) & (birth <= held.deadline);
                    let is_latecomer = (birth > 0) & held.owner().is_some();
                    let mut wins = is_in_reach & is_better;
                    if wins & is_latecomer {
                        wins = is_still_free(held);
                    }
                    let claim = Claim { distance, owner, deadline: death };
                    *held = select_unpredictable(wins, claim, *held);
                }
            });
        }
        claims
    }
}

impl Replay {
    /// The area four-vector of each pseudojet of `sequence`, the history that was replayed.
    pub(super) fn vectors(&self, sequence: &ClusterSequence, ghost_area: f64) -> Vec<PseudoJet> {
        let share = ghost_area / self.repeats.len() as f64;
        let mut vectors = vec![PseudoJet::ZERO; sequence.pseudojets().len()];
        for (ghost, claim) in self.repeats.iter().flat_map(|(set, claims)| set.iter().zip(claims)) {
            if let Some(owner) = claim.owner() {
                vectors[owner] += ghost.with_pt(share);
            }
        }
        inherit(sequence, &mut vectors);
        vectors
    }

    /// The pure-ghost jets, which the unclaimed ghosts form among themselves.
    pub(crate) fn empty(&self) -> Result<&[EmptyPatch], Error> {
        if let Some(empty) = self.empty.get() {
            return Ok(empty);
        }
        let mut empty = Vec::new();
        for (ghosts, claims) in &self.repeats {
            let unclaimed = ghosts.iter().zip(claims).filter(|(_, claim)| claim.owner().is_none());
            let unclaimed: Vec<_> = unclaimed.filter_map(|(ghost, _)| ghost.particle()).collect();
            let Some(ghosted) = &self.ghosted else {
                let alone = |axis| EmptyPatch { axis, ghosts: 1, is_jet: true };
                empty.extend(unclaimed.into_iter().map(alone));
                continue;
            };
            let run = ghosted.cluster(&unclaimed)?;
            empty.extend(explicit::empty_patches(&run, &explicit::contents(&run, 0)));
        }
        Ok(self.empty.get_or_init(|| empty))
    }
}
