//! The invariants of the tiled engine, asserted by brute force.

use super::epoch::Epoch;
use super::queue::Queue;
use super::radii::Radii;
use crate::clustering::{Clustering, point_of};
use crate::engine::site::Site;

impl<S, Q: Queue, R: Radii> Epoch<'_, S, Q, R> {
    /// `growing` is the jet that has no slot, if there is one.
    pub(super) fn check(&mut self, clustering: &Clustering<'_, '_>, growing: Option<Site>) {
        let occupied = self.sites.all().iter().filter(|site| !site.is_vacant());
        let mut sites = Vec::from_iter(occupied.copied().chain(growing));
        sites.sort_by_key(|site| site.id);
        check_against_history(&sites, clustering);
        check_neighbours(&sites);
        let radius2 = |site: &Site| self.radii.radius2(site.id, clustering);
        assert!(sites.iter().all(|site| site.neighbour.distance2 <= radius2(site)));
        self.check_slots();
    }

    fn check_slots(&mut self) {
        let mut watchers = Vec::new();
        for (slot, site) in self.sites.all().iter().enumerate() {
            assert!(self.sites.sketches().holds(slot, site), "{site:?} has a stale sketch");
            if !site.is_vacant() {
                assert!(self.tiles.slots_of(self.tiles.tile_of(site.point)).contains(&slot));
                assert!(self.queue.holds(slot, site), "the queue has lost {site:?}");
                watchers.extend((site.neighbour.distance2 > self.layout.horizon2).then_some(slot));
            }
        }
        self.watchers.check(&watchers, self.sites.all());
    }
}

fn check_against_history(sites: &[Site], clustering: &Clustering<'_, '_>) {
    assert_eq!(sites.len(), clustering.alive());
    for (site, (index, pseudojet)) in sites.iter().zip(clustering.living()) {
        let weight = clustering.measure.weight.of(pseudojet.pt2());
        assert_eq!(
            (site.id as usize, site.point, site.weight),
            (index, point_of(pseudojet), weight)
        );
    }
}

/// `sites` are in order of age.
fn check_neighbours(sites: &[Site]) {
    for (place, older) in sites.iter().enumerate() {
        for younger in &sites[place + 1..] {
            let distance2 = older.point.distance2(younger.point);
            assert!(distance2 >= younger.neighbour.distance2, "{younger:?} has missed {older:?}");
            assert!(!older.is_disturbed_by(younger), "{older:?} has missed {younger:?}");
            for (site, other) in [(older, younger), (younger, older)] {
                assert!(site.neighbour.id != other.id || site.neighbour.distance2 == distance2);
            }
        }
    }
}
