//! The split-merge loop of MidPoint, ATLAS and D0 Run II.

use super::{ConeFinder, Footprint, Marks};
use std::collections::VecDeque;

/// A cone on its way to becoming a jet. The order of its members fixes the rounding of its totals.
pub(crate) struct Protojet<T> {
    pub(crate) members: Vec<u32>,
    pub(crate) totals: T,
}

/// What sets one experiment's split-merge apart from another's.
pub(crate) trait SplitMergeRules {
    type Totals: Copy;
    type Key: Copy;

    /// Called whenever a protojet enters the queue or returns to it.
    fn key(&mut self, totals: &Self::Totals) -> Self::Key;

    /// Whether `a` must go before `b`. If neither must, they tie.
    fn before(a: &Self::Key, b: &Self::Key) -> bool;

    /// Sorts the queue, and so decides the ties.
    fn sort(queue: &mut [Queued<Self::Key>]);

    /// Leaves the two protojets with no particle in common. A merge leaves `soft` empty.
    fn resolve(
        &self,
        hard: &mut Protojet<Self::Totals>,
        soft: &mut Protojet<Self::Totals>,
        overlap: &mut Overlap,
    );
}

/// A protojet's place in the queue.
#[derive(Clone, Copy)]
pub(crate) struct Queued<K> {
    pub(crate) key: K,
    protojet: usize,
    footprint: Footprint,
}

/// Confronts the first protojet with the next one that overlaps it, until none does and it leaves
/// the queue as a jet. Returns the jets in that order.
pub(crate) fn split_merge<R: SplitMergeRules>(
    rules: &mut R,
    mut protojets: Vec<Protojet<R::Totals>>,
    finder: &ConeFinder,
) -> Vec<Protojet<R::Totals>> {
    let enqueue = |rules: &mut R, protojets: &[Protojet<R::Totals>], protojet: usize| {
        let Protojet { members, totals } = &protojets[protojet];
        let footprint = finder.footprint(members);
        (!members.is_empty()).then(|| Queued { key: rules.key(totals), protojet, footprint })
    };
    let entries = (0..protojets.len()).filter_map(|index| enqueue(rules, &protojets, index));
    let mut queue = Queue::<R> { entries: entries.collect(), is_strictly_sorted: false };
    let mut overlap = Overlap::new(finder.n_particles());
    let mut jets = Vec::new();

    while let Some(first) = queue.pop_first() {
        overlap.marks.replace(protojets[first.protojet].members.iter().copied());
        let place = queue.entries.iter().position(|other| {
            let shares = |members: &[u32]| members.iter().any(|&i| overlap.marks.contains(i));
            other.footprint.meets(first.footprint) && shares(&protojets[other.protojet].members)
        });
        let Some((place, second)) = place.and_then(|at| Some((at, queue.entries.remove(at)?)))
        else {
            let Protojet { members, totals } = &mut protojets[first.protojet];
            jets.push(Protojet { members: std::mem::take(members), totals: *totals });
            continue;
        };
        let [hard, soft] = protojets
            .get_disjoint_mut([first.protojet, second.protojet])
            .expect("a protojet is in the queue only once");
        overlap.find(&hard.members, &soft.members);
        rules.resolve(hard, soft, &mut overlap);

        let soft = enqueue(rules, &protojets, second.protojet);
        queue.put_back(enqueue(rules, &protojets, first.protojet), soft, place);
    }
    jets
}

/// The protojets in the order that sorting them afresh at every step would give.
///
/// Without ties that order is unique, and a binary search keeps it. With ties it depends on the
/// sort and on where each protojet was, so the sort has to be run.
struct Queue<R: SplitMergeRules> {
    entries: VecDeque<Queued<R::Key>>,
    is_strictly_sorted: bool,
}

impl<R: SplitMergeRules> Queue<R> {
    fn pop_first(&mut self) -> Option<Queued<R::Key>> {
        if !self.is_strictly_sorted {
            let entries = self.entries.make_contiguous();
            R::sort(entries);
            self.is_strictly_sorted = entries.is_sorted_by(|a, b| R::before(&a.key, &b.key));
        }
        self.entries.pop_front()
    }

    /// Returns what is left of the first protojet, and of the one that was taken from `soft_place`.
    fn put_back(
        &mut self,
        hard: Option<Queued<R::Key>>,
        soft: Option<Queued<R::Key>>,
        soft_place: usize,
    ) {
        let tie = |a: &Queued<R::Key>, b: &Queued<R::Key>| {
            !R::before(&a.key, &b.key) && !R::before(&b.key, &a.key)
        };
        self.is_strictly_sorted = self.is_strictly_sorted
            && !hard.zip(soft).is_some_and(|(hard, soft)| tie(&hard, &soft))
            && hard.iter().chain(&soft).all(|entry| {
                self.entries.get(self.sorted_place(entry)).is_none_or(|next| !tie(entry, next))
            });
        for (entry, old_place) in [(soft, soft_place), (hard, 0)] {
            if let Some(entry) = entry {
                let sorted = self.is_strictly_sorted;
                let place = if sorted { self.sorted_place(&entry) } else { old_place };
                self.entries.insert(place, entry);
            }
        }
    }

    fn sorted_place(&self, entry: &Queued<R::Key>) -> usize {
        self.entries.partition_point(|other| R::before(&other.key, &entry.key))
    }
}

/// The particles that two protojets share.
pub(crate) struct Overlap {
    shared: Vec<u32>,
    lost: [Vec<u32>; 2],
    marks: Marks,
}

impl Overlap {
    fn new(n_particles: usize) -> Self {
        Self { shared: Vec::new(), lost: Default::default(), marks: Marks::new(n_particles) }
    }

    fn find(&mut self, hard: &[u32], soft: &[u32]) {
        self.marks.replace(soft.iter().copied());
        self.shared.clear();
        self.shared.extend(hard.iter().filter(|&&member| self.marks.contains(member)));
        self.marks.replace(self.shared.iter().copied());
    }

    /// The shared particles, in the hard protojet's order.
    pub(crate) fn shared(&self) -> &[u32] {
        &self.shared
    }

    pub(crate) fn remove_from(&self, members: &mut Vec<u32>) {
        members.retain(|&member| !self.marks.contains(member));
    }

    /// Leaves each shared particle in one list only. Returns what `hard` and `soft` have lost.
    pub(crate) fn split(
        &mut self,
        hard: &mut Vec<u32>,
        soft: &mut Vec<u32>,
        stays_in_hard: impl Fn(usize) -> bool,
    ) -> [&[u32]; 2] {
        self.lost.iter_mut().for_each(Vec::clear);
        for &particle in &self.shared {
            self.lost[usize::from(stays_in_hard(particle as usize))].push(particle);
        }
        for (members, lost) in [hard, soft].into_iter().zip(&self.lost) {
            self.marks.replace(lost.iter().copied());
            members.retain(|&member| !self.marks.contains(member));
        }
        [&self.lost[0], &self.lost[1]]
    }
}
