use super::centroid::Centroid;
use crate::experiments::shared::{Marks, Protojet, Sum, exact_key};
use fastjet_core::PseudoJet;
use rustc_hash::FxHashMap;

/// A protojet's axis comes from its centroid, and its place among the jets from its four-momentum.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    pub(super) centroid: Centroid,
    pub(super) sum: Sum,
}

/// The particles as JetClu sees them: it tells them apart by momentum alone, so it takes identical
/// ones ("twins") for one another.
pub(super) struct Event {
    pub(super) centroids: Vec<Centroid>,
    sums: Vec<Sum>,
    first_twin: Vec<u32>,
    marks: Marks,
    /// All zero between uses.
    twin_counts: Vec<u32>,
}

impl Event {
    pub(super) fn new(particles: &[PseudoJet]) -> Self {
        let sums: Vec<_> = particles.iter().map(Sum::of_one).collect();
        let mut seen = FxHashMap::with_capacity_and_hasher(sums.len(), Default::default());
        let first =
            |(sum, index): (&Sum, u32)| *seen.entry(exact_key(sum.momentum)).or_insert(index);
        Self {
            centroids: sums.iter().map(Centroid::of_one).collect(),
            first_twin: sums.iter().zip(0..).map(first).collect(),
            marks: Marks::new(sums.len()),
            twin_counts: vec![0; sums.len()],
            sums,
        }
    }

    /// Marks these particles and their twins, and no others.
    pub(super) fn mark(&mut self, particles: &[u32]) {
        self.marks.replace(particles.iter().map(|&particle| self.first_twin[particle as usize]));
    }

    /// Marks one more particle, and returns whether it was unmarked.
    pub(super) fn mark_also(&mut self, particle: u32) -> bool {
        self.marks.insert(self.first_twin[particle as usize])
    }

    pub(super) fn is_marked(&self, particle: u32) -> bool {
        self.marks.contains(self.first_twin[particle as usize])
    }

    pub(super) fn protojet(&self, members: Vec<u32>, centroid: Centroid) -> Protojet<Totals> {
        Protojet { totals: Totals { centroid, sum: Sum::of(&members, &self.sums) }, members }
    }

    pub(super) fn append(
        &self,
        Protojet { members, totals }: &mut Protojet<Totals>,
        particle: u32,
    ) {
        members.push(particle);
        totals.centroid = totals.centroid.plus(self.centroids[particle as usize]);
        totals.sum += self.sums[particle as usize];
    }

    /// Deletes for each of `particles` the first of its twins that the protojet still has, if any.
    pub(super) fn delete(
        &mut self,
        Protojet { members, totals }: &mut Protojet<Totals>,
        particles: &[u32],
    ) {
        let Self { centroids, sums, first_twin, twin_counts, .. } = self;
        for &member in members.iter() {
            twin_counts[first_twin[member as usize] as usize] += 1;
        }
        let mut take_one = |particle: u32| {
            let count = &mut twin_counts[first_twin[particle as usize] as usize];
            std::mem::replace(count, count.saturating_sub(1)) > 0
        };
        for &particle in particles.iter().filter(|&&particle| take_one(particle)) {
            totals.centroid = totals.centroid.minus(centroids[particle as usize]);
            totals.sum -= sums[particle as usize];
        }
        // The counts now say how many twins stay, and those are the last ones.
        members.reverse();
        members.retain(|&member| take_one(member));
        members.reverse();
    }
}
