//! The ways of finding the pseudojet with the smallest key.

use fastjet_geometry::{MinTree, Priority, RoughTree, Site, Sites};

/// The slots, in order of their sites' keys.
pub(super) trait Queue {
    /// Starts afresh with the occupied slots.
    fn fill(&mut self, sites: &Sites<'_>);

    /// The slot that comes first, or one that might. The queue must not be empty.
    fn first(&self) -> usize;

    /// A cheap guess at [`first`](Self::first). It is some slot even if the queue is empty.
    #[inline(always)]
    fn peek(&self) -> usize {
        self.first()
    }

    /// Whether `first`, which has just been removed together with `partner`, was rightly first.
    #[inline(always)]
    fn confirms(&self, _first: Site, _partner: Site) -> bool {
        true
    }

    fn set(&mut self, slot: usize, site: Site);

    /// [`set`](Self::set), for a slot that is vacant or has a larger key.
    #[inline(always)]
    fn lower(&mut self, slot: usize, site: Site) {
        self.set(slot, site);
    }

    fn remove<const N: usize>(&mut self, slots: [usize; N]);
}

impl Queue for RoughTree {
    /// No slot may be vacant.
    #[inline(always)]
    fn fill(&mut self, sites: &Sites<'_>) {
        self.reset((0..sites.slots()).map(|slot| sites.get(slot).key()));
    }

    #[inline(always)]
    fn first(&self) -> usize {
        self.first()
    }

    #[inline(always)]
    fn confirms(&self, first: Site, partner: Site) -> bool {
        // A partner that proposes the very same step is no rival.
        let same_step = (partner.neighbour.id == first.id) | (partner.id == first.id);
        let rival = std::hint::select_unpredictable(same_step, u64::MAX, partner.key().to_bits());
        rival > first.key().to_bits() && self.is_clear_of(first.key())
    }

    #[inline(always)]
    fn set(&mut self, slot: usize, site: Site) {
        self.set(slot, site.key());
    }

    #[inline(always)]
    fn lower(&mut self, slot: usize, site: Site) {
        self.lower(slot, site.key());
    }

    #[inline(always)]
    fn remove<const N: usize>(&mut self, slots: [usize; N]) {
        self.remove(slots);
    }
}

/// The queue that knows the rule for ties.
#[derive(Default)]
pub(super) struct ExactQueue {
    /// Whether to search a list from end to end, as `N2Tiled` does, instead of keeping a tree.
    pub(super) is_list: bool,
    list: Vec<Priority>,
    tree: MinTree,
}

impl ExactQueue {
    #[inline(never)]
    fn set_priority(&mut self, slot: usize, priority: Priority) {
        if self.is_list { self.list[slot] = priority } else { self.tree.set(slot, priority) }
    }

    #[inline(never)]
    fn first_of_list(&self) -> Priority {
        let mut first = Priority::VACANT;
        for batch in self.list.chunks(16) {
            // Most batches hold nothing earlier, and their keys alone show that.
            if batch.iter().fold(false, |any, next| any | (next.key() <= first.key())) {
                first = batch.iter().copied().fold(first, Priority::min);
            }
        }
        first
    }
}

#[inline(always)]
fn priority(slot: usize, site: Site) -> Priority {
    Priority::new(site.key(), site.id as usize, slot)
}

impl Queue for ExactQueue {
    #[inline(always)]
    fn fill(&mut self, sites: &Sites<'_>) {
        let priorities = (0..sites.slots()).map(|slot| {
            if sites.is_vacant(slot) { Priority::VACANT } else { priority(slot, sites.get(slot)) }
        });
        if self.is_list {
            self.list.clear();
            self.list.extend(priorities);
        } else {
            self.tree.reset(priorities);
        }
    }

    #[inline(always)]
    fn first(&self) -> usize {
        if self.is_list { self.first_of_list().slot() } else { self.peek() }
    }

    #[inline(always)]
    fn peek(&self) -> usize {
        self.tree.first().filter(|_| !self.is_list).map_or(0, Priority::slot)
    }

    #[inline(always)]
    fn set(&mut self, slot: usize, site: Site) {
        self.set_priority(slot, priority(slot, site));
    }

    #[inline(always)]
    fn remove<const N: usize>(&mut self, slots: [usize; N]) {
        for slot in slots {
            self.set_priority(slot, Priority::VACANT);
        }
    }
}
