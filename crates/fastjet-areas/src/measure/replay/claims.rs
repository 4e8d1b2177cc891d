//! The best claim so far on each ghost, and the making of claims, one jet at a time.
//!
//! A jet lists the ghosts of its territory in 32-bit numbers, which each of its pseudojets scans in
//! vectors. A ghost is struck off once it is taken for good, so a scan seldom finds any.

use super::Replay;
use super::claimants::{Claimant, dearest};
use fastjet_core::{ClusterSequence, Step};
use fastjet_geometry::{Kernel, SimdLevel};
use fastjet_strategies::SketchColumns;
use fearless_simd::Simd;

/// Once so many jets have looked for their rivals, most have claimed, and the rest follow.
const MOST_SEARCHES: usize = 32;

/// A pseudojet's claim on a ghost.
#[derive(Clone, Copy, Debug)]
struct Claim {
    distance: f64,
    /// Its index in the history.
    owner: u32,
    /// The inclusive jet that it ends up in.
    jet: u32,
    birth: u32,
    death: u32,
}

impl Claim {
    /// Ranks below every other.
    const NONE: Self =
        Self { distance: f64::INFINITY, owner: 0, jet: u32::MAX, birth: 0, death: u32::MAX };

    /// Whether the owner has taken the ghost when step `time` comes.
    #[inline(always)]
    fn is_taken_before(&self, time: u32, steps: &[Step]) -> bool {
        time > self.death
            || (time > self.birth && self.distance < dearest(steps, self.birth, time - 1))
    }

    /// The younger of two rivals wins if it is nearer, unless it comes too late.
    #[inline(always)]
    fn beats(&self, other: &Self, steps: &[Step]) -> bool {
        let overtakes = |younger: &Self, older: &Self| {
            younger.distance < older.distance && !older.is_taken_before(younger.birth, steps)
        };
        other.distance == f64::INFINITY
            || if self.owner > other.owner {
                overtakes(self, other)
            } else {
                !overtakes(other, self)
            }
    }
}

#[derive(Debug)]
pub(super) struct Claims {
    best: Vec<Claim>,
    has_claimed: Vec<bool>,
    /// Whether all of a jet's rivals have, too.
    is_settled: Vec<bool>,
    /// How many of the best claims each jet has.
    counts: Vec<u32>,
    searches: usize,
    /// The ghosts of one territory, and their sketches.
    nearby: Vec<usize>,
    sketches: SketchColumns,
    found: Vec<usize>,
}

impl Claims {
    pub(super) fn new(n_ghosts: usize, n_jets: usize) -> Self {
        Self {
            best: vec![Claim::NONE; n_ghosts],
            has_claimed: vec![false; n_jets],
            is_settled: vec![false; n_jets],
            counts: vec![0; n_jets],
            searches: 0,
            nearby: Vec::new(),
            sketches: SketchColumns::default(),
            found: Vec::new(),
        }
    }

    pub(super) fn is_claimed(&self, ghost: usize) -> bool {
        self.best[ghost].distance < f64::INFINITY
    }

    /// The index in the history of the pseudojet that has the best claim, if it is part of `jet`.
    #[inline]
    pub(super) fn owner_in(&self, jet: usize, ghost: usize) -> Option<usize> {
        let claim = &self.best[ghost];
        (claim.jet as usize == jet).then_some(claim.owner as usize)
    }

    /// Settles the ghosts in the territory of one jet, and returns how many are its own.
    pub(super) fn settle(
        &mut self,
        replay: &Replay,
        sequence: &ClusterSequence,
        jet: usize,
    ) -> usize {
        if !self.is_settled[jet] && self.searches == MOST_SEARCHES {
            self.settle_all(replay, sequence);
        } else if !self.is_settled[jet] {
            let territory = |jet| replay.claimants.territory(jet);
            self.make(replay, sequence, |rival| territory(rival).meets(territory(jet)));
            (self.is_settled[jet], self.searches) = (true, self.searches + 1);
        }
        self.counts[jet] as usize
    }

    pub(super) fn settle_all(&mut self, replay: &Replay, sequence: &ClusterSequence) {
        self.make(replay, sequence, |_| true);
        self.is_settled.fill(true);
    }

    fn make(
        &mut self,
        replay: &Replay,
        sequence: &ClusterSequence,
        wanted: impl Fn(usize) -> bool,
    ) {
        let level = SimdLevel::current().unwrap_or(SimdLevel::Scalar);
        // The jets that end first take the most, and spare the others their claims.
        for jet in (0..self.has_claimed.len()).rev() {
            if !self.has_claimed[jet] && wanted(jet) {
                for set in 0..replay.grid.spec().repeat {
                    level.run(JetClaims { claims: self, replay, sequence, jet, set });
                }
                self.has_claimed[jet] = true;
            }
        }
    }
}

/// The claims of one jet's pseudojets on one set of ghosts.
struct JetClaims<'a> {
    claims: &'a mut Claims,
    replay: &'a Replay,
    sequence: &'a ClusterSequence,
    jet: usize,
    set: usize,
}

impl Kernel for JetClaims<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { claims: Claims { best, counts, nearby, sketches, found, .. }, replay, .. } =
            self;
        let (steps, radius) = (self.sequence.steps(), self.sequence.definition().radius());
        let (radius2, normalisation) = (radius * radius, 1.0 / (radius * radius));

        nearby.clear();
        replay.ghosts_near(self.jet, self.set, |ghosts| nearby.extend(ghosts));
        sketches.reset(nearby.len());
        let mut sketches = sketches.sketches();
        for (slot, &ghost) in nearby.iter().enumerate() {
            sketches.set_point(slot, replay.ghosts[ghost].point);
        }

        let members = replay.claimants.members(self.jet);
        for (place, claimant) in members.iter().enumerate() {
            let &Claimant { point, weight, dearest, birth, death, index: owner, .. } = claimant;
            let (reach2, all) = (radius2 * claimant.reach2(), std::iter::once(0..nearby.len()));
            sketches.for_each_within(simd, point, reach2, all, |slot| found.push(slot));
            while let Some(slot) = found.pop() {
                let distance2 = replay.ghosts[nearby[slot]].point.distance2(point);
                let distance = weight * distance2 * normalisation;
                let (claim, best) = (
                    Claim { distance, owner, jet: self.jet as u32, birth, death },
                    &mut best[nearby[slot]],
                );
                if distance2 < radius2 && distance < dearest && claim.beats(best, steps) {
                    if let Some(count) = counts.get_mut(best.jet as usize) {
                        *count -= 1;
                    }
                    counts[self.jet] += 1;
                    *best = claim;
                }
                // The members come in order of birth.
                let next_birth = members.get(place + 1).map_or(0, |next| next.birth);
                if best.distance < f64::INFINITY && best.is_taken_before(next_birth, steps) {
                    sketches.vacate(slot);
                }
            }
        }
    }
}
