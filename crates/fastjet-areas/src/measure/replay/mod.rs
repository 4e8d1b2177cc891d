//! Areas read off a history that was clustered without ghosts.
//!
//! In anti-kt, and in Cambridge/Aachen with passive ghosts, ghosts neither move a real pseudojet
//! nor merge with each other while one is left. A ghost therefore joins the real history at the
//! first step that is dearer than its own distance to some living pseudojet, and it joins the
//! nearest one. Each pseudojet claims the disc of ghosts that it would take if it were alone, and
//! rival claims are settled by that rule.
//!
//! The rule ranks the claims on a ghost, so they can be made in any order. A jet's pseudojets make
//! theirs only when its area, or that of a jet beside it, is first asked for.

mod claimants;
mod claims;

use super::moments::Moments;
use super::{Details, EmptyPatch, Measured, Task, explicit};
use crate::ghosts::Ghost;
use crate::{AreaError, GhostGrid};
use claimants::{Claimants, Weighting};
use claims::Claims;
use fastjet_core::{ClusterSequence, Error, JetDefinition, PseudoJet, Scheme};
use std::array::from_fn;
use std::ops::{Add, Range};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// The means to find the fate of every ghost, and what has been found so far.
#[derive(Debug)]
pub(crate) struct Replay {
    grid: GhostGrid,
    /// The ghosts of all repeats, one set after another.
    ghosts: Vec<Ghost>,
    claimants: Claimants,
    claims: Mutex<Claims>,
    /// One for each inclusive jet.
    catches: Vec<OnceLock<Box<Catch>>>,
    /// What clusters the ghosts that no jet takes. Without it, each is a jet of its own.
    ghosted: Option<JetDefinition>,
    empty: OnceLock<Vec<EmptyPatch>>,
}

/// The ghosts of one inclusive jet, and the areas that they give to each of its pseudojets.
#[derive(Debug)]
struct Catch {
    /// Each ghost, and the place in the jet of the pseudojet that takes it.
    ghosts: Vec<(usize, usize)>,
    moments: Moments,
    vectors: OnceLock<Vec<[f64; 4]>>,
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
    let Some(claimants) = Claimants::new(&sequence, weighting, grid) else { return Ok(None) };

    let mut sets = grid.sets(event, grid.spec().repeat);
    let mut ghosts = sets.next().unwrap_or_default();
    ghosts.extend(sets.flatten());
    let replay = Replay {
        grid: grid.clone(),
        claims: Claims::new(ghosts.len(), claimants.n_jets()).into(),
        catches: (0..claimants.n_jets()).map(|_| OnceLock::new()).collect(),
        ghosts,
        claimants,
        ghosted: ghosted.cloned(),
        empty: OnceLock::new(),
    };
    Ok(Some(Measured {
        sequence,
        areas: Vec::new(),
        errors: Vec::new(),
        vectors: OnceLock::new(),
        details: Details::Replayed(Arc::new(replay)),
        warnings: task.warnings(),
    }))
}

/// `sequence` is the history that was replayed, and `index` one of its pseudojets.
impl Replay {
    pub(super) fn area(&self, sequence: &ClusterSequence, index: usize) -> f64 {
        let (jet, place) = self.claimants.locate(index);
        if place + 1 < self.claimants.members(jet).len() {
            return self.catch(sequence, jet).moments.area(place, self.grid.ghost_area());
        }
        // A whole jet need not know which of its pseudojets took each ghost.
        let count = self.lock().settle(self, sequence, jet);
        count as f64 / self.grid.spec().repeat as f64 * self.grid.ghost_area()
    }

    pub(super) fn error(&self, sequence: &ClusterSequence, index: usize) -> f64 {
        let (jet, place) = self.claimants.locate(index);
        self.catch(sequence, jet).moments.error(place, self.grid.ghost_area())
    }

    pub(super) fn vector(&self, sequence: &ClusterSequence, index: usize) -> PseudoJet {
        let (jet, place) = self.claimants.locate(index);
        let catch = self.catch(sequence, jet);
        let vectors = catch.vectors.get_or_init(|| {
            let share = self.grid.ghost_area() / self.grid.spec().repeat as f64;
            let vector = |ghost: usize| self.ghosts[ghost].with_pt(share).four_mom();
            let own = catch.ghosts.iter().map(|&(ghost, place)| (place, vector(ghost)));
            self.totals(jet, own, |a, b| from_fn(|axis| a[axis] + b[axis]))
        });
        vectors[place].into()
    }

    /// How far in azimuth from an inclusive jet any of its ghosts can be.
    pub(super) fn reach(&self, index: usize) -> f64 {
        self.claimants.territory(self.claimants.locate(index).0).half_side
    }

    /// The pure-ghost jets, which the unclaimed ghosts form among themselves.
    pub(crate) fn empty(&self, sequence: &ClusterSequence) -> Result<&[EmptyPatch], Error> {
        if let Some(empty) = self.empty.get() {
            return Ok(empty);
        }
        let mut claims = self.lock();
        claims.settle_all(self, sequence);
        let mut empty = Vec::new();
        for first in (0..self.ghosts.len()).step_by(self.grid.cells()) {
            let unclaimed = (first..first + self.grid.cells()).filter(|&g| !claims.is_claimed(g));
            let unclaimed = unclaimed.filter_map(|ghost| self.ghosts[ghost].particle());
            if let Some(ghosted) = &self.ghosted {
                let run = ghosted.cluster(&Vec::from_iter(unclaimed))?;
                empty.extend(explicit::empty_patches(&run, &explicit::contents(&run, 0)));
            } else {
                empty.extend(unclaimed.map(|axis| EmptyPatch { axis, ghosts: 1, is_jet: true }));
            }
        }
        Ok(self.empty.get_or_init(|| empty))
    }

    fn lock(&self) -> MutexGuard<'_, Claims> {
        // Making a claim twice does no harm, so neither does one that was cut short.
        self.claims.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn catch(&self, sequence: &ClusterSequence, jet: usize) -> &Catch {
        self.catches[jet].get_or_init(|| {
            let mut claims = self.lock();
            let mut ghosts = Vec::with_capacity(claims.settle(self, sequence, jet));
            let mut moments = Moments::new(self.claimants.members(jet).len());
            for set in 0..self.grid.spec().repeat {
                let first = ghosts.len();
                self.ghosts_near(jet, set, |run| {
                    let place = |ghost| Some(self.claimants.locate(claims.owner_in(jet, ghost)?).1);
                    ghosts.extend(run.filter_map(|ghost| Some((ghost, place(ghost)?))));
                });
                moments.add_repeat(&self.totals(
                    jet,
                    ghosts[first..].iter().map(|g| (g.1, 1)),
                    u32::add,
                ));
            }
            Box::new(Catch { ghosts, moments, vectors: OnceLock::new() })
        })
    }

    /// Visits, in rising order, runs with all the ghosts of one set that a jet's pseudojets can reach.
    #[inline(always)]
    fn ghosts_near(&self, jet: usize, set: usize, mut visit: impl FnMut(Range<usize>)) {
        let (territory, first) = (self.claimants.territory(jet), set * self.grid.cells());
        self.grid.cells_near(territory.centre, territory.half_side, |cells| {
            visit(first + cells.start..first + cells.end);
        });
    }

    /// For each pseudojet of a jet, the sum of the `shares` of its own and of all that it is made of.
    fn totals<T: Copy + Default>(
        &self,
        jet: usize,
        shares: impl Iterator<Item = (usize, T)>,
        add: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let members = self.claimants.members(jet);
        let mut totals = vec![T::default(); members.len()];
        shares.for_each(|(place, share)| totals[place] = add(totals[place], share));
        for (place, member) in members[..members.len() - 1].iter().enumerate() {
            let child = member.child as usize;
            totals[child] = add(totals[child], totals[place]);
        }
        totals
    }
}
