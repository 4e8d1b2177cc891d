//! The Tevatron Run II split-merge procedure, which turns overlapping cones into disjoint jets.

use super::lists::{keep_if, union};
use super::protojet::Protojet;
use super::queue::Queue;
use super::scale::Totals;
use super::settings::Settings;
use super::surface::{Particle, Surface};
use fastjet_geometry::SimdLevel;
use std::mem::take;

pub(super) struct SplitMerge<'a, S: Surface> {
    settings: &'a Settings<S>,
    particles: &'a [Particle<S>],
    /// The queue knows them by their positions here.
    protojets: Vec<Protojet>,
    queue: Queue,
    /// For each particle, the last stamp that it was given. No stamp is used twice, so none need
    /// be wiped.
    stamps: Vec<u64>,
    last_stamp: u64,
    shared: Vec<u32>,
    most_ambiguous_split: Option<f64>,
}

impl<'a, S: Surface> SplitMerge<'a, S> {
    /// The jets in the order of their completion, and the closest call among the splits.
    pub(super) fn run(
        settings: &'a Settings<S>,
        particles: &'a [Particle<S>],
        cones: Vec<Protojet>,
        simd: SimdLevel,
    ) -> (Vec<Protojet>, Option<f64>) {
        // Near ties make the true order unfit for a sort. This one only keeps insertions cheap.
        let mut order: Vec<_> = cones.iter().map(|cone| cone.scale2).zip(0..).collect();
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut this = Self {
            settings,
            particles,
            protojets: cones,
            queue: Queue::new(simd),
            stamps: vec![0; particles.len()],
            last_stamp: 0,
            shared: Vec::new(),
            most_ambiguous_split: None,
        };
        order.into_iter().for_each(|(_, cone)| this.enqueue(cone));

        let stop2 = settings.stopping_scale * settings.stopping_scale;
        let mut jets = Vec::with_capacity(this.protojets.len());
        while this.queue.leading_scale2().is_some_and(|scale2| scale2 >= stop2) {
            jets.extend(this.next_jet());
        }
        (jets, this.most_ambiguous_split)
    }

    /// Splits and merges until the leading protojet overlaps no other.
    fn next_jet(&mut self) -> Option<Protojet> {
        loop {
            let leader = self.queue.pop()?;
            let Some(rival) = self.take_first_overlapping(leader) else {
                return Some(take(&mut self.protojets[leader]));
            };
            if self.overlap_is_small(&self.protojets[rival]) {
                self.split(leader, rival);
            } else {
                self.merge(leader, rival);
            }
        }
    }

    /// Also leaves the particles that the two have in common in `shared`.
    fn take_first_overlapping(&mut self, leader: usize) -> Option<usize> {
        let stamp = self.new_stamp();
        let (leader, stamps) = (&self.protojets[leader], &mut self.stamps[..]);
        leader.members.iter().for_each(|&member| stamps[member as usize] = stamp);
        let in_leader = |member: u32| stamps[member as usize] == stamp;
        let rival = self.queue.take_first(leader.footprint, |other| {
            self.protojets[other].members.iter().fold(false, |any, &member| any | in_leader(member))
        })?;
        self.shared.clone_from(&self.protojets[rival].members);
        keep_if(&mut self.shared, in_leader);
        Some(rival)
    }

    fn new_stamp(&mut self) -> u64 {
        self.last_stamp += 1;
        self.last_stamp
    }

    fn overlap_is_small(&self, rival: &Protojet) -> bool {
        let (scale, overlap) = (self.settings.scale.for_overlaps(), self.settings.overlap);
        let scale2 =
            |members| scale.scale2(&Totals::of(members, self.particles), members, self.particles);
        let rival2 =
            if scale == self.settings.scale { rival.scale2 } else { scale2(&rival.members) };
        scale2(&self.shared) < overlap * overlap * rival2
    }

    /// Gives each shared particle to the protojet with the nearer axis.
    fn split(&mut self, leader: usize, rival: usize) {
        let weighted = self.settings.weighted_splitting;
        let axes = [leader, rival].map(|protojet| {
            let momentum = &self.protojets[protojet].momentum;
            (S::point(momentum), if weighted { 1.0 / S::hardness2(momentum) } else { 1.0 })
        });
        // A shared particle gets the stamp of the protojet that it leaves.
        let leaves = [self.new_stamp(), self.new_stamp()];
        let mut closest_call = self.most_ambiguous_split.unwrap_or(f64::MAX);
        for &member in &self.shared {
            let point = self.particles[member as usize].point;
            let [to_leader, to_rival] =
                axes.map(|(axis, weight)| S::separation(axis, point) * weight);
            closest_call = closest_call.min((to_leader - to_rival).abs());
            self.stamps[member as usize] = leaves[usize::from(to_leader < to_rival)];
        }
        self.most_ambiguous_split = Some(closest_call);

        for (protojet, leaves) in [leader, rival].into_iter().zip(leaves) {
            let mut members = take(&mut self.protojets[protojet].members);
            keep_if(&mut members, |member| self.stamps[member as usize] != leaves);
            self.requeue(protojet, members);
        }
    }

    fn merge(&mut self, leader: usize, rival: usize) {
        let absorbed = take(&mut self.protojets[rival].members);
        // The rival often lies within the leader, which then stays as it is.
        if self.shared.len() == absorbed.len() {
            return self.enqueue(leader);
        }
        self.requeue(leader, union(&self.protojets[leader].members, &absorbed));
    }

    /// Enqueues a protojet with new members.
    fn requeue(&mut self, number: usize, members: Vec<u32>) {
        let protojet = &mut self.protojets[number];
        *protojet = Protojet::new(members, protojet.pass, self.settings.scale, self.particles);
        self.enqueue(number);
    }

    fn enqueue(&mut self, number: usize) {
        let protojet = &self.protojets[number];
        if self.settings.keeps(protojet) {
            self.queue.insert(number, protojet, |other| {
                protojet.wins_near_tie(&self.protojets[other], self.settings.scale, self.particles)
            });
        }
    }
}
