//! The ways of finding the pseudojet with the smallest key.

use fastjet_geometry::{RoughTree, Site, Sites};
use std::hint::select_unpredictable as select;

/// The slots, in order of their sites' keys.
pub(super) trait Queue {
    /// Whether the site that came first, and has just been removed together with `partner`, was
    /// rightly first.
    fn confirms(&self, first: &Site, partner: &Site) -> bool;

    /// Whether the youngest pseudojet, with this key, is known to come before all others.
    fn yields_to(&mut self, key: f64, sites: &Sites<'_>) -> bool;

    /// Gives a key to a slot that is vacant or has a larger one.
    fn lower(&mut self, slot: usize, site: &Site);

    fn remove<const N: usize>(&mut self, slots: [usize; N]);
}

impl Queue for RoughTree {
    #[inline(always)]
    fn confirms(&self, first: &Site, partner: &Site) -> bool {
        // A partner that proposes the very same step is no rival.
        let same_step = (partner.neighbour.id == first.id) | (partner.id == first.id);
        let rival = select(same_step, u64::MAX, partner.key().to_bits());
        rival > first.key().to_bits() && self.is_clear_of(first.key())
    }

    #[inline(always)]
    fn yields_to(&mut self, key: f64, _: &Sites<'_>) -> bool {
        self.is_clear_of(key)
    }

    #[inline(always)]
    fn lower(&mut self, slot: usize, site: &Site) {
        self.lower(slot, site.key());
    }

    #[inline(always)]
    fn remove<const N: usize>(&mut self, slots: [usize; N]) {
        self.remove(slots);
    }
}
