//! The best claim so far on each ghost, and the making of claims, one jet at a time.
//!
//! A jet lists the ghosts of its territory in 32-bit numbers, which each of its pseudojets scans in
//! vectors. A ghost is struck off once it is taken for good, so a scan seldom finds any.

use super::Replay;
use super::claimants::{Claimant, dearest};
use fastjet_core::{ClusterSequence, Step};
use fastjet_geometry::{Kernel, SimdLevel, SketchColumns};
use fearless_simd::Simd;

/// Once so many jets have looked for their rivals, most have claimed, and the rest follow.
const MOST_SEARCHES: usize = 32;

/// A pseudojet's claim on a ghost.
#[derive(Clone, Copy, Debug)]
struct Claim {
    distance: f64,
    /// Its index in the history.
    owner: u32,
    birth: u32,
    death: u32,
}

impl Claim {
    /// Ranks below every other.
    const NONE: Self = Self { distance: f64::INFINITY, owner: 0, birth: 0, death: u32::MAX };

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
            searches: 0,
            nearby: Vec::new(),
            sketches: SketchColumns::default(),
            found: Vec::new(),
        }
    }

    /// The index in the history of the pseudojet that has the best claim so far.
    #[inline]
    pub(super) fn owner(&self, ghost: usize) -> Option<usize> {
        let Claim { distance, owner, .. } = self.best[ghost];
        (distance < f64::INFINITY).then_some(owner as usize)
    }

    /// Settles the ghosts in the territory of one jet.
    pub(super) fn make_around(&mut self, replay: &Replay, sequence: &ClusterSequence, jet: usize) {
        self.searches += 1;
        if self.searches < MOST_SEARCHES {
            let territory = |jet| replay.claimants.territory(jet);
            self.make(replay, sequence, |rival| territory(rival).meets(territory(jet)));
        } else if self.searches == MOST_SEARCHES {
            self.make_all(replay, sequence);
        }
    }

    /// Settles every ghost.
    pub(super) fn make_all(&mut self, replay: &Replay, sequence: &ClusterSequence) {
        self.make(replay, sequence, |_| true);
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
        let Self { claims: Claims { best, nearby, sketches, found, .. }, replay, .. } = self;
        let (steps, radius) = (self.sequence.steps(), self.sequence.definition().radius());
        let (radius2, normalisation) = (radius * radius, 1.0 / (radius * radius));

        nearby.clear();
        replay.for_each_ghost_near(self.jet, self.set, |ghost| nearby.push(ghost));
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
                let (claim, best) =
                    (Claim { distance, owner, birth, death }, &mut best[nearby[slot]]);
                if distance2 < radius2 && distance < dearest && claim.beats(best, steps) {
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
