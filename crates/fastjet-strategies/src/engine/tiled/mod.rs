//! The tiled engine: `N2Tiled`, `N2MinHeapTiled`, and what `Best` does with a large event.
//!
//! A pseudojet looks for its neighbour only as far as the *horizon*, which is the size of a tile.
//! If it sees nobody, the horizon serves as a lower bound; only when that bound comes first does it
//! look further, and become one of the few [`Watchers`]. The named strategies have their horizon at
//! R. `Best` sets it by the density of the event, so that a search costs the same at any pile-up.
//!
//! Clustering proceeds in [`Epoch`]s, between which the survivors get new, larger tiles.
//! The order of the steps comes from a [`Tree`], or from an [`Agenda`] if the event is large or
//! has steps that the tree cannot tell apart.
//!
//! **Invariants:**
//! - Nobody is nearer to a site than the distance that it remembers, except younger sites of no
//!   larger weight, whose own keys cover that pair. So a newcomer need *disturb* only those with a
//!   smaller weight.
//! - A neighbour that is alive is at that distance.
//! - A site is in a slot of its tile, and has its sketch in the same slot.
//! - The watchers are the sites that remember a distance beyond the horizon.
//! - The queue has the key of every site.
//!
//! A jet that is *growing* has no slot, and is in no queue.

mod agenda;
#[cfg(test)]
mod check;
mod epoch;
mod forecasts;
mod layout;
mod queue;
mod radii;
mod shortlist;
mod sites;
mod sketches;
mod tiles;
mod tree;
mod watchers;

pub(super) use radii::{AllEqual, Radii};
pub use sketches::{SketchColumns, Sketches};

use crate::Strategy;
use crate::clustering::{Clustering, points_of};
use crate::engine::site::Neighbour;
use agenda::Agenda;
use epoch::{Epoch, Round};
use fastjet_core::Error;
use fastjet_geometry::{Kernel, Point, SimdLevel, out_of_line};
use fearless_simd::prelude::*;
use layout::Layout;
use shortlist::Shortlist;
use sites::SiteStore;
use tiles::Tiles;
use tree::Tree;
use watchers::Watchers;

/// A shortlist starts with the area of this many discs of the horizon's radius.
const FIRST_RING: f64 = 3.0;

#[inline]
pub(crate) fn cluster(
    clustering: Clustering<'_, '_>,
    strategy: Strategy,
    radii: impl Radii,
    simd: SimdLevel,
) -> Result<(), Error> {
    clustering
        .with_scratch(|clustering, board| simd.run(Tiled { clustering, strategy, radii, board }))
}

struct Tiled<'m, 'r, 'a, R> {
    clustering: Clustering<'r, 'a>,
    strategy: Strategy,
    radii: R,
    board: &'m mut Board,
}

/// Where the pseudojets are, and in which order they come.
#[derive(Default)]
struct Board {
    points: Vec<Point>,
    store: SiteStore,
    tiles: Tiles,
    watchers: Watchers,
    tree: Tree,
    agenda: Agenda,
    shortlist: Shortlist,
    disturbed: Vec<usize>,
    round: Round,
}

impl<R: Radii> Kernel for Tiled<'_, '_, '_, R> {
    type Output = Result<(), Error>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<(), Error> {
        let Self { mut clustering, strategy, radii, board } = self;
        let least_horizon = if strategy == Strategy::Best { 0.0 } else { f64::INFINITY };
        let mut layout = board.load(&clustering, least_horizon);
        let cap = |found, id| radii.cap(found, id, &clustering);
        board.find_first_neighbours(simd, &layout, cap);
        loop {
            board.play(simd, &mut clustering, strategy, layout, radii)?;
            let alive @ 1.. = clustering.alive() else { return Ok(()) };
            let growth = if board.watchers.are_too_many() { 2.0 } else { 1.0 };
            let survivors = board.store.gather(alive);
            layout =
                Layout::new(survivors, |site| site.point, layout.radius2, growth * layout.horizon);
            board.store.repack(&mut board.tiles, layout.tiling);
        }
    }
}

impl Board {
    /// Lays the first tiles, and enters the particles.
    #[inline(always)]
    fn load(&mut self, clustering: &Clustering<'_, '_>, least_horizon: f64) -> Layout {
        let (particles, measure) = (clustering.recorder.particles(), clustering.measure);
        self.points.resize(particles.len(), Point::default());
        let points = self.points.as_mut_slice();
        points_of(
            particles,
            #[inline(always)]
            |index, point| points[index] = point,
        );
        let layout = Layout::new(points, |&point| point, measure.threshold, least_horizon);
        let weight_of = |index: usize| measure.weight.of(particles[index].pt2());
        self.store.fill(&mut self.tiles, layout.tiling, &self.points, weight_of);
        layout
    }

    #[inline(always)]
    fn find_first_neighbours<S: Simd>(
        &mut self,
        simd: S,
        layout: &Layout,
        cap: impl Fn(Neighbour, u32) -> Neighbour,
    ) {
        out_of_line(
            simd,
            #[inline(always)]
            || self.store.sites().find_neighbours(simd, &self.tiles, layout.horizon2, cap),
        );
    }

    #[inline(always)]
    fn play<S: Simd>(
        &mut self,
        simd: S,
        clustering: &mut Clustering<'_, '_>,
        strategy: Strategy,
        layout: Layout,
        radii: impl Radii,
    ) -> Result<(), Error> {
        self.watchers.reset(self.store.sites().all(), layout.horizon2, layout.radius2);
        self.shortlist.set_ring(FIRST_RING * layout.horizon2);
        let Self { store, tiles, watchers, tree, agenda, shortlist, disturbed, round, .. } = self;
        if strategy != Strategy::N2Tiled && clustering.alive() <= tree::SLOTS {
            out_of_line(
                simd,
                #[inline(always)]
                || {
                    let (sites, queue) = (store.sites(), tree);
                    Epoch {
                        simd,
                        sites,
                        tiles,
                        watchers,
                        queue,
                        shortlist,
                        disturbed,
                        layout,
                        radii,
                    }
                    .play(clustering)
                },
            )?;
        }
        if layout.is_over(clustering, watchers) {
            return Ok(());
        }
        out_of_line(
            simd,
            #[inline(always)]
            || {
                let (sites, queue) = (store.sites(), agenda);
                Epoch { simd, sites, tiles, watchers, queue, shortlist, disturbed, layout, radii }
                    .play(clustering, strategy, round)
            },
        )
    }
}
