//! The tiled strategies: `N2Tiled`, `N2MinHeapTiled`, and what `Best` does with a large event.
//!
//! A pseudojet looks for its neighbour only as far as the *horizon*, which is the size of a tile.
//! If it sees nobody, the horizon serves as a lower bound; only when that bound comes first does it
//! look further, and become one of the few [`Watchers`]. The named strategies have their horizon at
//! R. `Best` sets it by the density of the event, so that a search costs the same at any pile-up.
//!
//! Clustering proceeds in [`Epoch`]s, between which the survivors get new, larger tiles.

mod epoch;
mod layout;
mod queue;
mod shortlists;
mod watchers;

use super::SlotMap;
use crate::Strategy;
use crate::clustering::{Clustering, point_of};
use epoch::{Ending, Epoch};
use fastjet_core::{Error, PseudoJet};
use fastjet_geometry::{Kernel, Point, RoughTree, SimdLevel, SiteColumns, Tiles, out_of_line};
use fearless_simd::prelude::*;
use layout::Layout;
use queue::{ExactQueue, Queue};
use shortlists::Shortlists;
use watchers::Watchers;

#[inline]
pub(super) fn cluster(
    clustering: Clustering<'_, '_>,
    strategy: Strategy,
    simd: SimdLevel,
) -> Result<(), Error> {
    clustering.with_scratch(|clustering, memory| simd.run(Tiled { clustering, strategy, memory }))
}

struct Tiled<'m, 'r, 'a> {
    clustering: Clustering<'r, 'a>,
    strategy: Strategy,
    memory: &'m mut (Board, Queues),
}

/// Where the pseudojets are.
#[derive(Default)]
struct Board {
    columns: SiteColumns,
    slots: SlotMap,
    tiles: Tiles,
    watchers: Watchers,
    shortlists: Shortlists,
    alive: usize,
}

#[derive(Default)]
struct Queues {
    rough: RoughTree,
    exact: ExactQueue,
}

impl Kernel for Tiled<'_, '_, '_> {
    type Output = Result<(), Error>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<(), Error> {
        let Self { mut clustering, strategy, memory: (board, queues) } = self;
        let radius2 = clustering.measure.threshold;
        let mut least_horizon = if strategy == Strategy::Best { 0.0 } else { f64::INFINITY };
        board.load(&clustering);
        let n_particles = board.alive;

        while board.alive > 0 {
            let layout =
                Layout::new(board.columns.sites().y(), board.alive, radius2, least_horizon);
            board.lay_out(&layout);
            if board.alive == n_particles {
                board.find_first_neighbours(simd, &layout);
            }
            board.watchers.reset(&board.columns.sites(), &layout, &mut board.shortlists);
            board.shortlists.reset(&layout);

            let mut ending = Ending::TooCloseToCall;
            if strategy != Strategy::N2Tiled {
                ending = board.play(simd, &mut clustering, &layout, &mut queues.rough)?;
            }
            if ending == Ending::TooCloseToCall {
                queues.exact.is_list = strategy == Strategy::N2Tiled;
                ending = board.play(simd, &mut clustering, &layout, &mut queues.exact)?;
            }
            let growth = if ending == Ending::TooManyWatchers { 2.0 } else { 1.0 };
            least_horizon = growth * layout.horizon;
        }
        Ok(())
    }
}

impl Board {
    /// Enters the particles in input order, eight at a time as far as they go.
    #[inline(always)]
    fn load(&mut self, clustering: &Clustering<'_, '_>) {
        let (particles, weight) = (clustering.recorder.particles(), clustering.measure.weight);
        self.alive = particles.len();
        self.slots.reset(particles.len());
        self.columns.reset(particles.len());
        let mut sites = self.columns.sites();
        let (batches, rest) = particles.as_chunks::<8>();
        for (index, batch) in batches.iter().enumerate() {
            let (mut y, phi) = PseudoJet::coordinates_of(batch);
            let mut scales = [0.0; 8];
            for lane in 0..8 {
                y[lane] = Point::new(y[lane], phi[lane]).y;
                scales[lane] = batch[lane].pt2();
            }
            sites.set_batch(8 * index, [y, phi, weight.of_each(scales)]);
        }
        for (index, particle) in (8 * batches.len()..).zip(rest) {
            let Point { y, phi } = point_of(particle);
            sites.set_batch(index, [[y], [phi], [weight.of(particle.pt2())]]);
        }
    }

    /// Sorts the living into new tiles.
    #[inline(always)]
    fn lay_out(&mut self, layout: &Layout) {
        let order = self.tiles.sort(layout.tiling, &self.columns.sites());
        self.columns.rearrange(order);
        let sites = self.columns.sites();
        for slot in 0..sites.slots() {
            self.slots.insert(sites.get(slot).id, slot);
        }
    }

    #[inline(always)]
    fn find_first_neighbours<S: Simd>(&mut self, simd: S, layout: &Layout) {
        out_of_line(
            simd,
            #[inline(always)]
            || {
                let (mut sites, tiles) = (self.columns.sites(), &self.tiles);
                for sector in tiles.sectors() {
                    // Lanes that spill into the next sector are done again on its turn.
                    for first in sector.clone().step_by(S::f64s::LEN) {
                        let last = sector.end.min(first + S::f64s::LEN) - 1;
                        let window = tiles.around(
                            tiles.tile_of(sites.get(first).point),
                            tiles.tile_of(sites.get(last).point),
                        );
                        sites.find_neighbours(simd, first, window, layout.horizon2);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn play<S: Simd>(
        &mut self,
        simd: S,
        clustering: &mut Clustering<'_, '_>,
        layout: &Layout,
        queue: &mut impl Queue,
    ) -> Result<Ending, Error> {
        out_of_line(
            simd,
            #[inline(always)]
            || {
                let Self { columns, slots, tiles, watchers, shortlists, alive } = self;
                let sites = columns.sites();
                queue.fill(&sites);
                let layout = *layout;
                Epoch { simd, sites, slots, tiles, watchers, shortlists, queue, layout }
                    .play(clustering, alive)
            },
        )
    }
}
