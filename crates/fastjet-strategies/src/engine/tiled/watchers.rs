//! The pseudojets whose neighbour lies beyond the horizon.

use super::{Layout, Shortlists};
use fastjet_geometry::{Neighbour, Shortlist, Site, SiteColumns, Sites};
use fearless_simd::Simd;

/// Laying new tiles costs about as much, for each pseudojet, as checking this many watchers.
const CHECKS_PER_LAYOUT: usize = 400;

/// The pseudojets that a newcomer can disturb from beyond the adjoining tiles: the growing jets of
/// anti-kt, or stragglers in a sparse region. They are few, so a newcomer checks them all.
#[derive(Default)]
pub(super) struct Watchers {
    /// What each one watches, packed at the front, with its slot in place of its id: its own site,
    /// or the disc of its shortlist, which any newcomer disturbs.
    copies: SiteColumns,
    shortlists: Vec<Option<Box<Shortlist>>>,
    /// Where the copy of each slot is.
    places: Vec<u32>,
    checks_left: usize,
}

impl Watchers {
    /// Starts afresh with the watchers among `sites`.
    #[inline(never)]
    pub(super) fn reset(&mut self, sites: &Sites<'_>, layout: &Layout, spare: &mut Shortlists) {
        self.shortlists.drain(..).for_each(|list| spare.recycle(list));
        self.checks_left = CHECKS_PER_LAYOUT * sites.slots();
        if layout.horizon2 < layout.radius2 {
            self.copies.reset(64);
            self.places.resize(sites.slots(), 0);
            for slot in 0..sites.slots() {
                if sites.get(slot).neighbour.distance2 > layout.horizon2 {
                    self.add(slot, sites.get(slot), None);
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
    pub(super) fn add(&mut self, slot: usize, mut site: Site, shortlist: Option<Box<Shortlist>>) {
        let place = self.shortlists.len();
        if place == self.copies.sites().slots() {
            self.copies.grow(2 * place);
        }
        if let Some((centre, radius)) = shortlist.as_deref().map(Shortlist::disc) {
            let neighbour = Neighbour { distance2: radius * radius, ..site.neighbour };
            site = Site { point: centre, weight: -1.0, neighbour, ..site };
        }
        self.copies.sites().set(place, Site { id: slot as u32, ..site });
        self.places[slot] = place as u32;
        self.shortlists.push(shortlist);
    }

    /// Removes a watcher, and hands over its shortlist.
    #[inline(never)]
    pub(super) fn remove(&mut self, slot: usize) -> Option<Box<Shortlist>> {
        let (mut copies, place) = (self.copies.sites(), self.places[slot]);
        let last_place = self.shortlists.len() - 1;
        let last = copies.get(last_place);
        copies.set(place as usize, last);
        copies.vacate(last_place);
        self.places[last.id as usize] = place;
        self.shortlists.swap_remove(place as usize)
    }

    /// The slot of a watcher that `newcomer` disturbs.
    #[inline(always)]
    pub(super) fn find_disturbed<S: Simd>(&mut self, simd: S, newcomer: Site) -> Option<usize> {
        let count = self.shortlists.len();
        if count == 0 {
            return None;
        }
        self.checks_left = self.checks_left.saturating_sub(count);
        let copies = self.copies.sites();
        let &place =
            copies.list_disturbed(simd, newcomer, std::iter::once(0..count), &mut [0]).first()?;
        Some(copies.get(place).id as usize)
    }
}
