//! A tiling of the cylinder, for points that are stored tile after tile.
//!
//! **Invariant:** the runs of slots [around](Tiles::around) a point hold every point within the
//! reach, and those [within](Tiles::within) a disc every point of it. They may hold others too.

use crate::engine::rough::round;
use crate::engine::site::Site;
use fastjet_geometry::Point;
use std::f64::consts::TAU;
use std::hint::select_unpredictable as select;
use std::ops::Range;

/// Widens tiles and windows, so that rounding cannot hide a neighbour.
///
/// A position among the rows is rounded twice, by 2⁻⁵³ each time. There are at most 10⁹ rows, one
/// for each particle, so two positions together are off by less than 4.5·10⁻⁷ of a row.
const MARGIN: f64 = 1.0 + 1e-6;

/// Widens windows too. An angle near 2π rounds by up to 4.5·10⁻¹⁶ however small the distance, and
/// does so five times between measuring a distance across the seam and finding a sector.
const SEAM_MARGIN: f64 = 1e-14;

/// A window of this many sectors follows the rim of its disc. A narrower one is a rectangle.
const WIDE_WINDOW: usize = 8;

/// The shape of a set of [`Tiles`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Tiling {
    /// Where the rows start; the first also takes all that is below.
    pub(super) y_min: f64,
    /// Where the rows end; the last also takes all that is above.
    pub(super) y_max: f64,
    /// How far in y the tiles [around](Tiles::around) a point must reach.
    pub(super) y_reach: f64,
    /// How far in φ they must reach.
    pub(super) phi_reach: f64,
}

/// Says which slots hold the points of each tile.
///
/// The cylinder is cut into sectors in φ and rows in y. Slots run along one sector after another.
/// A sector is twice as wide as the reach, so the tiles around a point are just two runs of slots.
#[derive(Clone, Debug, Default)]
pub(super) struct Tiles {
    rows: Axis,
    half_sectors: Axis,
    /// Each tile's span covers the slots of its points, and along a sector the starts and ends of
    /// the spans never decrease. Spans overlap once points have [moved in](Self::adopt_vacancy).
    /// A sector begins and ends with an empty tile, so that every row has two adjoining ones.
    spans: Vec<Span>,
    slots: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u32,
    end: u32,
}

/// Where a point lies among [`Tiles`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Tile {
    index: u32,
    /// The tile of the same row in the nearer adjoining sector, or 0 if there is only one sector.
    beside: u32,
}

/// Equal bins along one coordinate.
#[derive(Clone, Copy, Debug, Default)]
struct Axis {
    count: usize,
    first_centre: f64,
    bins_per_unit: f64,
    last: f64,
}

impl Axis {
    fn new(extent: Range<f64>, count: usize) -> Self {
        let width = (extent.end - extent.start) / count as f64;
        let first_centre = extent.start + 0.5 * width;
        Self { count, first_centre, bins_per_unit: 1.0 / width, last: (count - 1) as f64 }
    }

    #[inline(always)]
    fn position(&self, x: f64) -> f64 {
        (x - self.first_centre) * self.bins_per_unit
    }

    #[inline(always)]
    fn bin(&self, x: f64) -> usize {
        let position = self.position(x);
        let position = select(position > 0.0, position, 0.0);
        round(select(position < self.last, position, self.last)) as u32 as usize
    }
}

impl Tiles {
    /// Lays new tiles, and returns the slot that each point must take.
    #[inline(always)]
    pub(super) fn sort(&mut self, tiling: Tiling, points: impl Iterator<Item = Point>) -> &[u32] {
        let Tiling { y_min, y_max, y_reach, phi_reach } = tiling;
        let rows = ((y_max - y_min) / (MARGIN * y_reach)) as usize;
        let sectors = (0.5 * TAU / (MARGIN * phi_reach)) as usize;
        self.rows = Axis::new(y_min..y_max, rows.max(1));
        // Two sectors would both be searched every time.
        self.half_sectors = Axis::new(0.0..TAU, if sectors > 2 { 2 * sectors } else { 2 });

        let mut homes = std::mem::take(&mut self.slots);
        homes.clear();
        homes.extend(points.map(|point| self.tile_of(point).index));
        self.slots = homes;
        self.count_out();
        &self.slots
    }

    /// A counting sort, which turns each point's tile into its slot.
    #[inline(never)]
    fn count_out(&mut self) {
        self.spans.clear();
        self.spans.resize(self.sectors() * self.stride(), Span::default());
        let spans = self.spans.as_mut_slice();
        for home in &self.slots {
            spans[*home as usize].end += 1;
        }
        let mut start = 0;
        for span in spans.iter_mut() {
            let count = span.end;
            *span = Span { start, end: start };
            start += count;
        }
        for home in &mut self.slots {
            let span = &mut spans[*home as usize];
            *home = span.end;
            span.end += 1;
        }
    }

    #[inline(always)]
    pub(super) fn sectors(&self) -> usize {
        self.half_sectors.count / 2
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        self.rows.count + 2
    }

    /// The tile that `point` lies in.
    #[inline(always)]
    pub(super) fn tile_of(&self, point: Point) -> Tile {
        let row = self.rows.bin(point.y) as u32 + 1;
        if self.sectors() == 1 {
            return Tile { index: row, beside: 0 };
        }
        let (half, stride) = (self.half_sectors.bin(point.phi) as u32, self.stride() as u32);
        let beside = select(half % 2 == 0, half.wrapping_sub(1), half + 1);
        let count = self.half_sectors.count as u32;
        let beside = select(beside == count, 0, beside).min(count - 1);
        Tile { index: half / 2 * stride + row, beside: beside / 2 * stride + row }
    }

    /// The slots in which a point of `tile` will be found.
    #[inline(always)]
    pub(super) fn slots_of(&self, tile: Tile) -> Range<usize> {
        let span = self.spans[tile.index as usize];
        span.start as usize..span.end as usize
    }

    /// The slots of a sector, just after sorting.
    #[inline(always)]
    pub(super) fn slots_of_sector(&self, sector: usize) -> Range<usize> {
        let spans = &self.spans[sector * self.stride()..][..self.stride()];
        spans[0].start as usize..spans[spans.len() - 1].end as usize
    }

    /// Finds the vacant slot that is nearest to those of `tile`, and extends the tile to cover it.
    /// There must be one.
    #[inline(never)]
    pub(super) fn adopt_vacancy(&mut self, tile: Tile, sites: &[Site]) -> usize {
        let start = self.slots_of(tile).start;
        let mut outwards =
            (0..sites.len()).flat_map(|step| [start + step, start.wrapping_sub(step + 1)]);
        let slot = outwards.find(|&slot| sites.get(slot).is_some_and(Site::is_vacant));
        let slot = slot.unwrap_or(start) as u32;

        let (stride, index) = (self.stride(), tile.index as usize);
        let row = index % stride;
        let sector = &mut self.spans[index - row..][..stride];
        for span in sector[..=row].iter_mut().rev().take_while(|span| span.start > slot) {
            span.start = slot;
        }
        for span in sector[row..].iter_mut().take_while(|span| span.end <= slot) {
            span.end = slot + 1;
        }
        slot as usize
    }

    /// The slots of every tile within the [reach](Tiling) of a point of `tile`.
    #[inline(always)]
    pub(super) fn around(&self, tile: Tile) -> impl Iterator<Item = Range<usize>> {
        let (mut next, mut then) = (tile.index as usize, tile.beside as usize);
        std::iter::from_fn(move || {
            let spans = &self.spans[next.checked_sub(1)?..next + 2];
            (next, then) = (then, 0);
            Some(spans[0].start as usize..spans[2].end as usize)
        })
    }

    /// The slots of every tile within the reach of any point of one sector, between the rows of
    /// `first` and `last`.
    #[inline(always)]
    pub(super) fn along(&self, first: Point, last: Point) -> impl Iterator<Item = Range<usize>> {
        let (sector, count) = (self.half_sectors.bin(first.phi) / 2, self.sectors());
        let rows = (self.rows.bin(first.y), self.rows.bin(last.y) + 2);
        self.window(select(sector == 0, count, sector) - 1, count.min(3), rows)
    }

    /// The slots of every tile that comes within `radius` of `centre`.
    #[inline(always)]
    pub(super) fn within(&self, centre: Point, radius: f64) -> impl Iterator<Item = Range<usize>> {
        let radius = radius * MARGIN + SEAM_MARGIN;
        let (count, turn) = (self.sectors(), radius.min(0.5 * TAU));
        let first = round(self.half_sectors.position(centre.phi - turn)) >> 1;
        let last = round(self.half_sectors.position(centre.phi + turn)) >> 1;
        let first_sector = select(first < 0, first + count as i32, first) as usize;
        let sectors = (last - first + 1) as usize;
        let rows = self.rows_within(centre.y, radius);
        let rim = (WIDE_WINDOW..count).contains(&sectors).then_some(Rim { centre, radius, last });
        Window { rim, ..self.window(first_sector.min(count - 1), count.min(sectors), rows) }
    }

    #[inline(always)]
    fn rows_within(&self, y: f64, reach: f64) -> (usize, usize) {
        (self.rows.bin(y - reach) + 1, self.rows.bin(y + reach) + 1)
    }

    #[inline(always)]
    fn window(&self, first_sector: usize, sectors: usize, rows: (usize, usize)) -> Window<'_> {
        Window { tiles: self, offset: first_sector * self.stride(), sectors, rows, rim: None }
    }

    /// The rows that a disc reaches in one sector, which is counted back from its last.
    #[cold]
    fn rows_along(&self, Rim { centre, radius, last }: Rim, before_last: usize) -> (usize, usize) {
        let width = TAU / self.sectors() as f64;
        let middle = (f64::from(last) - before_last as f64 + 0.5) * width;
        let gap = ((centre.phi - middle).abs() - 0.5 * width).clamp(0.0, radius);
        self.rows_within(centre.y, (radius * radius - gap * gap).sqrt())
    }
}

/// Some tiles, as one run of slots for each sector.
struct Window<'a> {
    tiles: &'a Tiles,
    offset: usize,
    sectors: usize,
    rows: (usize, usize),
    /// The disc to which the rows are cut. Around a wide hole, only its corners are crowded.
    rim: Option<Rim>,
}

#[derive(Clone, Copy)]
struct Rim {
    centre: Point,
    radius: f64,
    /// The last sector that it reaches, counted on beyond a whole turn.
    last: i32,
}

impl Iterator for Window<'_> {
    type Item = Range<usize>;

    #[inline(always)]
    fn next(&mut self) -> Option<Range<usize>> {
        self.sectors = self.sectors.checked_sub(1)?;
        let Self { tiles, offset, .. } = *self;
        let rows = self.rim.map_or(self.rows, |rim| tiles.rows_along(rim, self.sectors));
        let next = offset + tiles.stride();
        self.offset = select(next == tiles.spans.len(), 0, next);
        Some(tiles.spans[offset + rows.0].start as usize..tiles.spans[offset + rows.1].end as usize)
    }
}

/// Runs of slots, which add their lengths to a count as they are taken. `Iterator::inspect` would
/// not be inlined into a kernel.
#[derive(Debug)]
pub(super) struct Counted<'a, I>(pub(super) I, pub(super) &'a mut usize);

impl<I: Iterator<Item = Range<usize>>> Iterator for Counted<'_, I> {
    type Item = Range<usize>;

    #[inline(always)]
    fn next(&mut self) -> Option<Range<usize>> {
        let run = self.0.next()?;
        *self.1 += run.len();
        Some(run)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::tiled::sites::tests::store_of;
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    fn assert_covers(
        runs: impl Iterator<Item = Range<usize>>,
        sites: &[Site],
        centre: Point,
        radius: f64,
    ) {
        let runs = Vec::from_iter(runs);
        for (slot, site) in sites.iter().enumerate() {
            let is_near = !site.is_vacant() && site.point.distance2(centre) <= radius * radius;
            let is_covered = runs.iter().any(|run| run.contains(&slot));
            assert!(is_covered || !is_near, "{:?} within {radius} of {centre:?}", site.point);
        }
    }

    #[test]
    fn runs_cover_the_points_nearby_also_after_some_have_moved() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut point = || Point::new(rng.random_range(-5.0..5.0), rng.random_range(0.0..TAU));
        for reach in [0.1, 0.5, 1.2, 7.0] {
            let (mut store, mut tiles) =
                store_of(&Vec::from_iter((0..400).map(|_| point())), reach);
            let mut sites = store.sites();
            for step in 0..400 {
                let (point, site) = (point(), *sites.get(step));
                sites.vacate(step);
                let slot = tiles.adopt_vacancy(tiles.tile_of(point), sites.all());
                sites.set(slot, &Site { point, ..site });
                let (centre, radius) = (sites.get(7 * step % 400).point, 0.01 * step as f64);
                assert_covers(tiles.around(tiles.tile_of(centre)), sites.all(), centre, reach);
                assert_covers(tiles.within(centre, radius), sites.all(), centre, radius);
            }
        }
    }

    #[test]
    fn points_exactly_a_reach_apart_are_found_where_the_reach_divides_the_cylinder() {
        for parts in 3..40 {
            for reach in [8.0 / f64::from(parts), TAU / f64::from(2 * parts)] {
                let edges = (0..2 * parts).map(|edge| f64::from(edge) * reach);
                let edges = edges.flat_map(|edge| [edge.next_down(), edge, edge.next_up()]);
                let points = edges.flat_map(|x| [Point::new(x - 4.0, 1.0), Point::new(0.1, x)]);
                let points = Vec::from_iter(points);
                let (mut store, tiles) = store_of(&points, reach);
                for &point in &points {
                    assert_covers(
                        tiles.around(tiles.tile_of(point)),
                        store.sites().all(),
                        point,
                        reach,
                    );
                }
            }
        }
    }

    #[test]
    fn the_smallest_disc_reaches_across_the_seam() {
        let points = [0.0, 4e-16, TAU.next_down()].map(|phi| Point { y: 0.0, phi });
        for sectors in 3..300 {
            let (mut store, tiles) = store_of(&points, 3.1 / f64::from(sectors));
            for (a, b) in [(0, 2), (1, 2), (2, 0), (2, 1)] {
                let radius = points[a].distance2(points[b]).sqrt();
                assert_covers(
                    tiles.within(points[a], radius),
                    store.sites().all(),
                    points[a],
                    radius,
                );
            }
        }
    }
}
