//! A tiling of the cylinder, for points that are stored tile after tile.

use crate::{Point, Sites};
use std::f64::consts::TAU;
use std::hint::select_unpredictable as select;
use std::ops::Range;

/// Widens tiles and windows, so that rounding cannot hide a neighbour.
const MARGIN: f64 = 1.0 + 1e-6;

/// The shape of a set of [`Tiles`].
#[derive(Clone, Copy, Debug)]
pub struct Tiling {
    /// Where the rows start; the first also takes all that is below.
    pub y_min: f64,
    /// Where the rows end; the last also takes all that is above.
    pub y_max: f64,
    /// The least size of a tile in y.
    pub height: f64,
    /// The least size of a tile in φ.
    pub width: f64,
}

/// Says which slots hold the points of each tile.
///
/// The cylinder is cut into sectors in φ and rows in y. Slots run along one sector after another,
/// so the tiles near a point are a few contiguous runs of slots.
#[derive(Clone, Debug, Default)]
pub struct Tiles {
    rows: Axis,
    sectors: Axis,
    /// Each tile's span covers the slots of its points, and along a sector the starts and ends of
    /// the spans never decrease. Spans overlap once points have [moved in](Self::adopt_vacancy).
    spans: Vec<Span>,
    // Working memory of the sort.
    homes: Vec<u32>,
    order: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u32,
    end: u32,
}

/// A tile of [`Tiles`].
#[derive(Clone, Copy, Debug)]
pub struct Tile {
    sector: usize,
    row: usize,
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
    fn new(extent: Range<f64>, min_width: f64) -> Self {
        let length = extent.end - extent.start;
        let count = ((length / (min_width * MARGIN)) as usize).max(1);
        let width = length / count as f64;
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

/// The nearest integer. Unlike `as`, this is a single addition.
#[inline(always)]
fn round(x: f64) -> i32 {
    (x + (3u64 << 51) as f64).to_bits() as i32
}

impl Tiles {
    /// Lays new tiles, and returns the occupied slots of `sites` in the order that they must take.
    #[inline(always)]
    pub fn sort(&mut self, tiling: Tiling, sites: &Sites<'_>) -> &[u32] {
        let rows = Axis::new(tiling.y_min..tiling.y_max, tiling.height);
        // Three sectors or fewer would all be searched every time.
        let width = if 4.0 * MARGIN * tiling.width < TAU { tiling.width } else { TAU };
        let sectors = Axis::new(0.0..TAU, width);
        (self.rows, self.sectors) = (rows, sectors);

        let nowhere = rows.count * sectors.count;
        self.homes.resize(sites.slots(), 0);
        for ((home, &y), &phi) in self.homes.iter_mut().zip(sites.y()).zip(sites.phi()) {
            let index = sectors.bin(phi) as u32 * rows.count as u32 + rows.bin(y) as u32;
            *home = select(y < f64::INFINITY, index, nowhere as u32);
        }
        self.count_into(nowhere)
    }

    /// A counting sort by home tile, with an extra tile `nowhere` that is then dropped.
    #[inline(never)]
    fn count_into(&mut self, nowhere: usize) -> &[u32] {
        self.spans.clear();
        self.spans.resize(nowhere + 1, Span::default());
        self.order.resize(self.homes.len(), 0);
        let (spans, order) = (self.spans.as_mut_slice(), self.order.as_mut_slice());
        for &home in &self.homes {
            spans[home as usize].end += 1;
        }
        let mut start = 0;
        for span in spans.iter_mut() {
            let count = span.end;
            *span = Span { start, end: start };
            start += count;
        }
        for (point, &home) in self.homes.iter().enumerate() {
            let span = &mut spans[home as usize];
            order[span.end as usize] = point as u32;
            span.end += 1;
        }
        let placed = self.spans.pop().map_or(0, |nowhere| nowhere.start);
        &self.order[..placed as usize]
    }

    /// The slots of each sector, just after sorting.
    #[inline(always)]
    pub fn sectors(&self) -> impl Iterator<Item = Range<usize>> {
        let slots = |tiles: &[Span]| tiles[0].start as usize..tiles[tiles.len() - 1].end as usize;
        self.spans.chunks_exact(self.rows.count).map(slots)
    }

    /// The tile that `point` lies in.
    #[inline(always)]
    pub fn tile_of(&self, point: Point) -> Tile {
        Tile { sector: self.sectors.bin(point.phi), row: self.rows.bin(point.y) }
    }

    #[inline(always)]
    fn index(&self, tile: Tile) -> usize {
        tile.sector * self.rows.count + tile.row
    }

    /// The slots in which a point of `tile` will be found.
    #[inline(always)]
    pub fn slots_of(&self, tile: Tile) -> Range<usize> {
        let span = self.spans[self.index(tile)];
        span.start as usize..span.end as usize
    }

    /// Finds the vacant slot that is nearest to those of `tile`, and extends the tile to cover it.
    /// `y` is that of [`Sites`], and must have a vacancy.
    #[inline(never)]
    pub fn adopt_vacancy(&mut self, tile: Tile, y: &[f64]) -> usize {
        let start = self.slots_of(tile).start;
        let mut outwards =
            (0..y.len()).flat_map(|step| [start + step, start.wrapping_sub(step + 1)]);
        let slot =
            outwards.find(|&slot| y.get(slot) == Some(&f64::INFINITY)).unwrap_or(start) as u32;

        let sector = &mut self.spans[tile.sector * self.rows.count..][..self.rows.count];
        for span in sector[..=tile.row].iter_mut().rev().take_while(|span| span.start > slot) {
            span.start = slot;
        }
        for span in sector[tile.row..].iter_mut().take_while(|span| span.end <= slot) {
            span.end = slot + 1;
        }
        slot as usize
    }

    /// The slots of the tiles from `first` up its sector to `last`, and of those that touch them.
    #[inline(always)]
    pub fn around(&self, first: Tile, last: Tile) -> Window<'_> {
        let count = self.sectors.count;
        let first_sector = select(first.sector == 0, count, first.sector) - 1;
        let rows = (first.row.saturating_sub(1), (last.row + 1).min(self.rows.count - 1));
        self.window(first_sector, count.min(3), rows)
    }

    /// The slots of every tile that comes within `radius` of `centre`.
    #[inline(always)]
    pub fn within(&self, centre: Point, radius: f64) -> Window<'_> {
        let radius = radius * MARGIN;
        let rows = (self.rows.bin(centre.y - radius), self.rows.bin(centre.y + radius));
        let (count, turn) = (self.sectors.count, radius.min(0.5 * TAU));
        let first = round(self.sectors.position(centre.phi - turn));
        let last = round(self.sectors.position(centre.phi + turn));
        let first_sector = select(first < 0, first + count as i32, first) as usize;
        self.window(first_sector.min(count - 1), count.min((last - first + 1) as usize), rows)
    }

    #[inline(always)]
    fn window(&self, first_sector: usize, sectors: usize, rows: (usize, usize)) -> Window<'_> {
        let stride = self.rows.count;
        Window { spans: &self.spans, stride, offset: first_sector * stride, sectors, rows }
    }
}

/// A rectangle of tiles, as one run of slots for each sector.
#[derive(Clone, Debug)]
pub struct Window<'a> {
    spans: &'a [Span],
    stride: usize,
    offset: usize,
    sectors: usize,
    rows: (usize, usize),
}

impl Iterator for Window<'_> {
    type Item = Range<usize>;

    #[inline(always)]
    fn next(&mut self) -> Option<Range<usize>> {
        self.sectors = self.sectors.checked_sub(1)?;
        let start = self.spans[self.offset + self.rows.0].start;
        let end = self.spans[self.offset + self.rows.1].end;
        self.offset += self.stride;
        self.offset = select(self.offset == self.spans.len(), 0, self.offset);
        Some(start as usize..end as usize)
    }
}
