//! The pseudojets whose neighbour lies beyond the horizon.

use super::Layout;
use fastjet_geometry::{Site, SiteColumns, Sites};
use fearless_simd::Simd;

/// Laying new tiles costs about as much, for each pseudojet, as checking this many watchers.
const CHECKS_PER_LAYOUT: usize = 400;

/// The pseudojets that a newcomer can disturb from beyond the adjoining tiles: the growing jets of
/// anti-kt, or stragglers in a sparse region. They are few, so a newcomer checks them all.
#[derive(Default)]
pub(super) struct Watchers {
    /// Copies of their sites, packed at the front, with their slots in place of their ids.
    copies: SiteColumns,
    count: usize,
    /// Where the copy of each slot is.
    places: Vec<u32>,
    checks_left: usize,
}

impl Watchers {
    /// Starts afresh with the watchers among `sites`.
    #[inline(never)]
    pub(super) fn reset(&mut self, sites: &Sites<'_>, layout: &Layout) {
        self.count = 0;
        self.checks_left = CHECKS_PER_LAYOUT * sites.slots();
        if layout.horizon2 < layout.radius2 {
            self.copies.reset(64);
            self.places.resize(sites.slots(), 0);
            for slot in 0..sites.slots() {
                if sites.get(slot).neighbour.distance2 > layout.horizon2 {
                    self.add(slot, sites.get(slot));
                }
            }
        }
    }

    /// Whether they have cost so much that a wider horizon would have been cheaper.
    #[inline(always)]
    pub(super) fn are_too_many(&self) -> bool {
        self.checks_left == 0
    }

    #[inline(never)]
    pub(super) fn add(&mut self, slot: usize, site: Site) {
        if self.count == self.copies.sites().slots() {
            self.copies.grow(2 * self.count);
        }
        self.copies.sites().set(self.count, Site { id: slot as u32, ..site });
        self.places[slot] = self.count as u32;
        self.count += 1;
    }

    #[inline(never)]
    pub(super) fn remove(&mut self, slot: usize) {
        self.count -= 1;
        let (mut copies, place) = (self.copies.sites(), self.places[slot]);
        let last = copies.get(self.count);
        copies.set(place as usize, last);
        copies.vacate(self.count);
        self.places[last.id as usize] = place;
    }

    /// The slot of a watcher that `newcomer` disturbs.
    #[inline(always)]
    pub(super) fn find_disturbed<S: Simd>(&mut self, simd: S, newcomer: Site) -> Option<usize> {
        if self.count == 0 {
            return None;
        }
        self.checks_left = self.checks_left.saturating_sub(self.count);
        let (copies, all) = (self.copies.sites(), std::iter::once(0..self.count));
        let &place = copies.list_disturbed(simd, newcomer, all, &mut [0]).first()?;
        Some(copies.get(place).id as usize)
    }
}
