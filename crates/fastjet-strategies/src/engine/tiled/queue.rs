//! The ways of finding the pseudojet with the smallest key.

use fastjet_geometry::{MinTree, Priority, RoughTree, Site, Sites};

/// The slots, in order of their sites' keys.
pub(super) trait Queue {
    /// Starts afresh with the occupied slots.
    fn fill(&mut self, sites: &Sites<'_>);

    /// The slot that comes first, or one that might. The queue must not be empty.
    fn first(&self) -> usize;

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

#[inline(always)]
fn priority(slot: usize, site: Site) -> Priority {
    Priority::new(site.key(), site.id as usize, slot)
}

#[inline(always)]
fn priorities(sites: &Sites<'_>) -> impl ExactSizeIterator<Item = Priority> {
    (0..sites.slots()).map(|slot| {
        if sites.is_vacant(slot) { Priority::VACANT } else { priority(slot, sites.get(slot)) }
    })
}

impl Queue for MinTree {
    #[inline(always)]
    fn fill(&mut self, sites: &Sites<'_>) {
        self.reset(priorities(sites));
    }

    #[inline(always)]
    fn first(&self) -> usize {
        self.first().map_or(0, Priority::slot)
    }

    #[inline(always)]
    fn set(&mut self, slot: usize, site: Site) {
        self.set(slot, priority(slot, site));
    }

    #[inline(always)]
    fn remove<const N: usize>(&mut self, slots: [usize; N]) {
        for slot in slots {
            self.set(slot, Priority::VACANT);
        }
    }
}

/// The queue of `N2Tiled`, which is searched from end to end at each step.
#[derive(Default)]
pub(super) struct MinList(Vec<Priority>);

impl Queue for MinList {
    #[inline(always)]
    fn fill(&mut self, sites: &Sites<'_>) {
        self.0.clear();
        self.0.extend(priorities(sites));
    }

    #[inline(never)]
    fn first(&self) -> usize {
        let mut first = Priority::VACANT;
        for batch in self.0.chunks(16) {
            // Most batches hold nothing earlier, and their keys alone show that.
            if batch.iter().fold(false, |any, next| any | (next.key() <= first.key())) {
                first = batch.iter().copied().fold(first, Priority::min);
            }
        }
        first.slot()
    }

    #[inline(always)]
    fn set(&mut self, slot: usize, site: Site) {
        self.0[slot] = priority(slot, site);
    }

    #[inline(always)]
    fn remove<const N: usize>(&mut self, slots: [usize; N]) {
        for slot in slots {
            self.0[slot] = Priority::VACANT;
        }
    }
}
