//! The Tevatron Run II split-merge procedure, which turns overlapping cones into disjoint jets.

use super::protojet::Protojet;
use super::queue::Queue;
use super::scale::total_momentum;
use super::settings::Settings;
use super::surface::{Particle, Surface};

pub(super) struct SplitMerge<'a, S: Surface> {
    settings: &'a Settings<S>,
    particles: &'a [Particle<S>],
    queue: Queue,
    /// For each particle, whether it belongs to the protojet that is being resolved.
    in_leader: Vec<bool>,
    shared: Vec<u32>,
    most_ambiguous_split: Option<f64>,
}

impl<'a, S: Surface> SplitMerge<'a, S> {
    /// The jets in the order of their completion, and the closest call among the splits.
    pub(super) fn run(
        settings: &'a Settings<S>,
        particles: &'a [Particle<S>],
        cones: impl Iterator<Item = Protojet>,
    ) -> (Vec<Protojet>, Option<f64>) {
        let mut cones: Vec<_> = cones.map(Box::new).collect();
        let mut this = Self {
            settings,
            particles,
            queue: Queue::default(),
            in_leader: vec![false; particles.len()],
            shared: Vec::new(),
            most_ambiguous_split: None,
        };
        // Near ties make the true order unfit for a sort. This one only keeps insertions cheap.
        cones.sort_by(|a, b| a.scale2.total_cmp(&b.scale2));
        cones.into_iter().for_each(|cone| this.enqueue(cone));

        let stop2 = settings.stopping_scale * settings.stopping_scale;
        let mut jets = Vec::new();
        while this.queue.leader().is_some_and(|leader| leader.scale2 >= stop2) {
            jets.extend(this.next_jet());
        }
        (jets, this.most_ambiguous_split)
    }

    /// Splits and merges until the leading protojet overlaps no other.
    fn next_jet(&mut self) -> Option<Protojet> {
        loop {
            let leader = self.queue.pop()?;
            let Some(rival) = self.take_first_overlapping(&leader) else { return Some(*leader) };
            if self.overlap_is_small(&rival) {
                self.split(leader, rival);
            } else {
                self.merge(leader, &rival);
            }
        }
    }

    /// Also leaves the particles that the two have in common in `shared`.
    fn take_first_overlapping(&mut self, leader: &Protojet) -> Option<Box<Protojet>> {
        self.mark(&leader.members, true);
        let in_leader = |member: u32| self.in_leader[member as usize];
        let rival = self.queue.take_first(leader.footprint, |other| {
            other.members.iter().fold(false, |any, &member| any | in_leader(member))
        });
        if let Some(rival) = &rival {
            self.shared.clone_from(&rival.members);
            keep_if(&mut self.shared, in_leader);
        }
        self.mark(&leader.members, false);
        rival
    }

    fn mark(&mut self, members: &[u32], value: bool) {
        members.iter().for_each(|&member| self.in_leader[member as usize] = value);
    }

    fn overlap_is_small(&self, rival: &Protojet) -> bool {
        let (scale, overlap) = (self.settings.scale.for_overlaps(), self.settings.overlap);
        let momentum = total_momentum(&self.shared, self.particles);
        let shared2 = scale.scale2(&momentum, &self.shared, self.particles);
        let rival2 = if scale == self.settings.scale {
            rival.scale2
        } else {
            scale.scale2(&rival.momentum, &rival.members, self.particles)
        };
        shared2 < overlap * overlap * rival2
    }

    /// Gives each shared particle to the protojet with the nearer axis.
    fn split(&mut self, mut leader: Box<Protojet>, mut rival: Box<Protojet>) {
        let weighted = self.settings.weighted_splitting;
        let axes = [&leader, &rival].map(|protojet| {
            let weight = if weighted { 1.0 / S::hardness2(&protojet.momentum) } else { 1.0 };
            (S::point(&protojet.momentum), weight)
        });
        let mut closest_call = self.most_ambiguous_split.unwrap_or(f64::MAX);
        for &member in &self.shared {
            let point = self.particles[member as usize].point;
            let [to_leader, to_rival] =
                axes.map(|(axis, weight)| S::separation(axis, point) * weight);
            closest_call = closest_call.min((to_leader - to_rival).abs());
            self.in_leader[member as usize] = to_leader < to_rival;
        }
        self.most_ambiguous_split = Some(closest_call);

        keep_if(&mut rival.members, |member| !self.in_leader[member as usize]);
        self.shared.iter().for_each(|&member| self.in_leader[member as usize] ^= true);
        keep_if(&mut leader.members, |member| !self.in_leader[member as usize]);
        self.shared.iter().for_each(|&member| self.in_leader[member as usize] = false);
        self.requeue(leader);
        self.requeue(rival);
    }

    fn merge(&mut self, mut leader: Box<Protojet>, rival: &Protojet) {
        // The rival often lies within the leader, which then stays as it is.
        if self.shared.len() == rival.members.len() {
            return self.enqueue(leader);
        }
        leader.members = union(&leader.members, &rival.members);
        self.requeue(leader);
    }

    /// Enqueues a protojet whose members have changed.
    fn requeue(&mut self, mut protojet: Box<Protojet>) {
        let members = std::mem::take(&mut protojet.members);
        *protojet = Protojet::new(members, protojet.pass, self.settings.scale, self.particles);
        self.enqueue(protojet);
    }

    fn enqueue(&mut self, protojet: Box<Protojet>) {
        if self.settings.keeps(&protojet) {
            self.queue
                .insert(protojet, |a, b| a.wins_near_tie(b, self.settings.scale, self.particles));
        }
    }
}

/// The union of two ascending lists.
fn union(a: &[u32], b: &[u32]) -> Vec<u32> {
    let mut union = Vec::with_capacity(a.len() + b.len());
    let (mut i, mut j) = (0, 0);
    while let (Some(&from_a), Some(&from_b)) = (a.get(i), b.get(j)) {
        union.push(from_a.min(from_b));
        i += usize::from(from_a <= from_b);
        j += usize::from(from_b <= from_a);
    }
    union.extend(a[i..].iter().chain(&b[j..]));
    union
}

/// [`Vec::retain`] without a branch on the outcome, which is as good as random here.
fn keep_if(members: &mut Vec<u32>, keep: impl Fn(u32) -> bool) {
    let mut count = 0;
    for position in 0..members.len() {
        let member = members[position];
        members[count] = member;
        count += usize::from(keep(member));
    }
    members.truncate(count);
}
