//! The real pseudojets as ghosts see them, sorted into their inclusive jets.

use crate::GhostGrid;
use fastjet_core::{ClusterSequence, Step};
use fastjet_geometry::Point;
use fastjet_strategies::locate;
use std::f64::consts::{PI, TAU};
use std::hint::select_unpredictable as select;

/// The weight of a real pseudojet in its distance to a ghost.
#[derive(Clone, Copy)]
pub(super) enum Weighting {
    AntiKt,
    Equal,
}

/// A real pseudojet.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Claimant {
    pub(super) point: Point,
    pub(super) weight: f64,
    /// The largest distance of any step in its life. It takes no ghost that is dearer.
    pub(super) dearest: f64,
    /// The first and the last step that it lives to see.
    pub(super) birth: u32,
    pub(super) death: u32,
    /// Its index in the history.
    pub(super) index: u32,
    /// The place in their jet of the pseudojet that it merges into.
    pub(super) child: u32,
}

impl Claimant {
    /// The square of the radius within which it takes ghosts, in units of R².
    #[inline(always)]
    pub(super) fn reach2(&self) -> f64 {
        (self.dearest / self.weight).min(1.0)
    }
}

/// A square that holds the discs of all the pseudojets of one inclusive jet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Territory {
    pub(super) centre: Point,
    pub(super) half_side: f64,
}

impl Territory {
    pub(super) fn meets(&self, other: &Self) -> bool {
        // The slack covers rounding.
        separation(self.centre, other.centre) <= self.half_side + other.half_side + 1e-9
    }
}

/// The larger of |Δy| and |Δφ|.
#[inline]
fn separation(a: Point, b: Point) -> f64 {
    let turn = (a.phi - b.phi).abs();
    larger(select(turn < PI, turn, TAU - turn), (a.y - b.y).abs())
}

/// Compiles to one instruction, unlike `f64::max`.
#[inline]
fn larger(a: f64, b: f64) -> f64 {
    select(a > b, a, b)
}

#[derive(Debug)]
pub(super) struct Claimants {
    /// Jet after jet, and within each from the oldest to the jet itself.
    all: Vec<Claimant>,
    /// Where each jet starts in that list, and then its end.
    starts: Vec<u32>,
    territories: Vec<Territory>,
    /// For each pseudojet of the history, its jet and its place in that.
    homes: Vec<(u32, u32)>,
}

impl Claimants {
    /// `None` if some pseudojet is in no jet, or is soft enough to notice the ghosts.
    pub(super) fn new(
        sequence: &ClusterSequence,
        weighting: Weighting,
        grid: &GhostGrid,
    ) -> Option<Self> {
        let (pseudojets, steps) = (sequence.pseudojets(), sequence.steps());
        let (radius, softest) = (sequence.definition().radius(), softest_unmoved(grid));
        if softest >= 1.0 || steps.len() != sequence.particles().len() {
            return None;
        }
        let points = locate(pseudojets);

        // Going back through the history hands each jet down to its parents.
        let (mut homes, mut lives) = (vec![(0, 0); points.len()], vec![[0; 2]; points.len()]);
        let (mut territories, mut starts) = (Vec::new(), vec![0]);
        for (step, time) in steps.iter().zip(0..steps.len() as u32).rev() {
            let jet = if let (Some(second), Some(merged)) = (step.second(), step.merged()) {
                let jet = homes[merged].0;
                (homes[second].0, lives[second][1], lives[merged][0]) = (jet, time, time + 1);
                starts[jet as usize + 1] += 2;
                jet
            } else {
                territories.push(Territory { centre: points[step.first()], half_side: 0.0 });
                starts.push(1);
                territories.len() as u32 - 1
            };
            (homes[step.first()].0, lives[step.first()][1]) = (jet, time);
        }
        for jet in 0..territories.len() {
            starts[jet + 1] += starts[jet];
        }

        // The youngest come first here, so that each finds its child in place.
        let (mut all, mut ends) = (vec![Claimant::default(); points.len()], starts[1..].to_vec());
        let beyond_ghosts = grid.max_abs_rap() + radius;
        for index in (0..points.len()).rev() {
            let (point, pt2, [birth, death]) =
                (points[index], pseudojets[index].pt2(), lives[index]);
            if pt2 <= softest * softest && point.y.abs() <= beyond_ghosts {
                return None;
            }
            let weight = match weighting {
                Weighting::AntiKt => pt2.recip(),
                Weighting::Equal => 1.0,
            };
            let jet = homes[index].0 as usize;
            ends[jet] -= 1;
            homes[index].1 = ends[jet] - starts[jet];
            let child = steps[death as usize].merged().map_or(0, |child| homes[child].1);
            let (dearest, index) = (dearest(steps, birth, death), index as u32);
            let claimant = Claimant { point, weight, dearest, birth, death, index, child };
            all[ends[jet] as usize] = claimant;

            let Territory { centre, half_side } = &mut territories[jet];
            *half_side =
                larger(*half_side, separation(point, *centre) + radius * claimant.reach2().sqrt());
        }
        Some(Self { all, starts, territories, homes })
    }

    pub(super) fn n_jets(&self) -> usize {
        self.territories.len()
    }

    /// The jet of the pseudojet with this index in the history, and its place among the members.
    #[inline]
    pub(super) fn locate(&self, index: usize) -> (usize, usize) {
        let (jet, place) = self.homes[index];
        (jet as usize, place as usize)
    }

    /// The pseudojets of a jet, from the oldest to the jet itself.
    #[inline]
    pub(super) fn members(&self, jet: usize) -> &[Claimant] {
        &self.all[self.starts[jet] as usize..self.starts[jet + 1] as usize]
    }

    #[inline]
    pub(super) fn territory(&self, jet: usize) -> &Territory {
        &self.territories[jet]
    }
}

/// The pt above which a pseudojet does not notice all the ghosts together.
fn softest_unmoved(grid: &GhostGrid) -> f64 {
    /// Covers the 16 digits of a momentum, and of the distance between two close ghosts.
    const MARGIN: f64 = 1e25;
    let ghost_energy = grid.cells() as f64 * grid.max_pt() * libm::cosh(grid.max_abs_rap());
    (MARGIN * ghost_energy).max(grid.spec().mean_pt.sqrt())
}

/// The largest distance among the steps that a pseudojet sees, from its `first` up to `last`.
///
/// A step is the dearest so far unless it takes the result of the one before. So a pseudojet that
/// outlives its first step has seen the record.
#[inline]
pub(super) fn dearest(steps: &[Step], first: u32, last: u32) -> f64 {
    let step = &steps[last as usize];
    select(first == last, step.distance(), step.max_distance())
}
