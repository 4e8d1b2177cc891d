//! A short cut for the jets of anti-kt, which barely move as they absorb one particle after another.
//!
//! Such a jet sits in an ever larger hole, and searching the tiles across it would cost more with
//! each step. So it lists the next ring of particles once, and takes its neighbours from that list.

use super::{Layout, SlotMap};
use fastjet_core::Recorder;
use fastjet_geometry::{Neighbour, Shortlist, Site, Sites, Tiles};
use fearless_simd::Simd;

/// A pseudojet is steady if it has just absorbed one with this many times its weight.
const STEADY_WEIGHT_RATIO: f64 = 25.0;

/// A ring starts with the area of this many discs of the horizon's radius.
const FIRST_RING: f64 = 3.0;

/// A list reaches a little beyond R, so that it still covers R once the jet has moved.
const LARGEST_RADIUS2: f64 = 1.1;

/// The shortlists that are not in use, and the size that new ones should have.
#[derive(Default)]
pub(super) struct Shortlists {
    #[expect(clippy::vec_box, reason = "a shortlist is large, and changes hands at every step")]
    spare: Vec<Box<Shortlist>>,
    /// The growth in squared radius from the last neighbour to the rim of a new list.
    ring: f64,
}

/// What a shortlist is drawn from.
pub(super) struct Surroundings<'a> {
    pub(super) sites: &'a Sites<'a>,
    pub(super) tiles: &'a Tiles,
    pub(super) slots: &'a SlotMap,
    pub(super) recorder: &'a Recorder<'a>,
    pub(super) radius2: f64,
}

impl Shortlists {
    pub(super) fn reset(&mut self, layout: &Layout) {
        self.ring = FIRST_RING * layout.horizon2;
    }

    /// Whether a merged pseudojet is worth a list.
    #[inline(always)]
    pub(super) fn is_steady(merged: Site, absorbed: Site) -> bool {
        STEADY_WEIGHT_RATIO * merged.weight < absorbed.weight
    }

    #[inline(always)]
    pub(super) fn take(&mut self) -> Box<Shortlist> {
        self.spare.pop().unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn recycle(&mut self, list: Option<Box<Shortlist>>) {
        if let Some(mut list) = list {
            list.clear();
            self.spare.push(list);
        }
    }

    /// The neighbour of `jet` from its list, which is renewed if it has run out. The jet comes with
    /// the neighbour that it has just absorbed.
    #[inline(always)]
    pub(super) fn neighbour_of<S: Simd>(
        &mut self,
        simd: S,
        jet: Site,
        list: &mut Shortlist,
        around: Surroundings<'_>,
    ) -> Option<Neighbour> {
        let exists = |id| around.slots.get(id).is_some();
        let mut is_renewed = false;
        loop {
            let neighbour = list.neighbour_of(simd, jet.point, around.radius2, exists);
            let is_final =
                neighbour.id != Neighbour::NOBODY || neighbour.distance2 == around.radius2;
            if is_final || is_renewed {
                return Some(neighbour);
            }
            let radius2 =
                (jet.neighbour.distance2 + self.ring).min(LARGEST_RADIUS2 * around.radius2);
            if !list.fill(simd, around.sites, around.tiles, jet.point, radius2.sqrt()) {
                self.ring *= 0.8;
                return None;
            }
            if list.ids().len() < Shortlist::CAPACITY / 2 && radius2 < around.radius2 {
                self.ring *= 1.1;
            }
            list.ids().iter().for_each(|&id| around.recorder.prefetch(id as usize));
            is_renewed = true;
        }
    }
}
