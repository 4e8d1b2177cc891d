//! Where the planned merges of a round will land, worked out eight at a time.
//!
//! A rapidity takes long to compute, and everything else in a step waits for it.

use super::sites::Sites;
use crate::clustering::Clustering;
use crate::engine::site::Site;
use fastjet_core::{MomentumBatch, Scheme};
use fastjet_geometry::Point;

/// One forecast for each planned entry, or none at all.
#[derive(Default)]
pub(super) struct Forecasts(Vec<Batch>);

#[derive(Clone, Default)]
struct Batch {
    partners: [u32; 8],
    sums: MomentumBatch,
    y: [f64; 8],
    phi: [f64; 8],
}

impl Forecasts {
    #[inline(always)]
    pub(super) fn make(
        &mut self,
        slots: impl ExactSizeIterator<Item = usize>,
        sites: &Sites<'_>,
        clustering: &Clustering<'_, '_>,
    ) {
        let recorder = &*clustering.recorder;
        if recorder.definition().scheme() != Some(Scheme::E) || !clustering.measure.weight.rises() {
            return self.0.clear();
        }
        let count = slots.len().div_ceil(8);
        if self.0.len() < count {
            self.0.resize(count, Batch::default());
        }
        let (batches, pseudojets) = (&mut self.0[..count], recorder.pseudojets());
        for (place, slot) in slots.enumerate() {
            let (Site { id, neighbour, .. }, batch) = (sites.get(slot), &mut batches[place / 8]);
            // With nobody for a partner, any forecast will do.
            let partner = (neighbour.id as usize).min(pseudojets.len() - 1);
            recorder.prefetch(*id as usize);
            recorder.prefetch(partner);
            batch.partners[place % 8] = neighbour.id;
            batch.sums.set(place % 8, &(pseudojets[*id as usize] + pseudojets[partner]));
        }
        for batch in batches {
            (batch.y, batch.phi) = batch.sums.coordinates();
        }
    }

    /// The point of the merge at this place of the plan, if it is still the same pair.
    #[inline(always)]
    pub(super) fn get(&self, place: usize, site: &Site) -> Option<Point> {
        let (batch, lane) = (self.0.get(place / 8)?, place % 8);
        let point = Point { y: batch.y[lane], phi: batch.phi[lane] };
        (batch.partners[lane] == site.neighbour.id && !point.y.is_nan()).then_some(point)
    }
}
