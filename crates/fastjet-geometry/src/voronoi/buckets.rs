//! The points and their images, sorted into squares, to find those near a place.

use crate::Point;
use crate::triangulation::images;
use fearless_simd::prelude::*;
use std::f64::consts::TAU;
use std::hint::select_unpredictable as select;
use std::ops::Range;

/// Slots are read this many at a time, which is enough for most rows of a disc.
pub(super) const BATCH: usize = 16;
const POINTS_PER_BUCKET: f64 = 1.5;
/// Points beyond this |y| share the outermost buckets.
const MAX_BUCKET_Y: f64 = 8.0;
/// What an image has in place of an index.
const IMAGE: usize = usize::MAX;

/// Slots run along one row of squares after another.
pub(super) struct Buckets {
    origin: [f64; 2],
    /// The number of squares in a unit of length.
    per_unit: f64,
    /// The numbers of rows and of columns.
    shape: [usize; 2],
    starts: Vec<u32>,
    /// y and φ, with a batch to spare.
    coordinates: [Vec<f64>; 2],
    /// The index of the point in each slot, and its bucket.
    owners: Vec<(usize, usize)>,
}

impl Buckets {
    pub(super) fn new(points: &[Point], radius: f64) -> Self {
        let (mut min, mut max, mut seam) = (MAX_BUCKET_Y, -MAX_BUCKET_Y, Vec::new());
        for &Point { y, phi } in points {
            (min, max) = (select(y < min, y, min), select(y > max, y, max));
            images(phi, radius).for_each(|phi| seam.push(Point { y, phi }));
        }
        let sites = [points, &seam].concat();
        let (min, max) = (min.max(-MAX_BUCKET_Y), max.min(MAX_BUCKET_Y));
        let extent = [(max - min).max(1.0), TAU + 4.0 * radius.min(TAU)];
        let size = (POINTS_PER_BUCKET * extent[0] * TAU / points.len().max(1) as f64).sqrt();
        let shape = extent.map(|extent| (extent / size) as usize + 1);
        let mut buckets = Self {
            origin: [min, -2.0 * radius.min(TAU)],
            per_unit: 1.0 / size,
            shape,
            starts: vec![0; shape[0] * shape[1] + 1],
            coordinates: [(); 2].map(|()| vec![0.0; sites.len() + BATCH]),
            owners: vec![(0, 0); sites.len()],
        };

        let home = |site: &Point| buckets.place(0, site.y) * shape[1] + buckets.place(1, site.phi);
        let homes: Vec<_> = sites.iter().map(home).collect();
        homes.iter().for_each(|&home| buckets.starts[home] += 1);
        let mut total = 0;
        for end in &mut buckets.starts {
            total += *end;
            *end = total;
        }
        for (index, (site, home)) in sites.into_iter().zip(homes).enumerate() {
            buckets.starts[home] -= 1;
            let slot = buckets.starts[home] as usize;
            [buckets.coordinates[0][slot], buckets.coordinates[1][slot]] = [site.y, site.phi];
            buckets.owners[slot] = (if index < points.len() { index } else { IMAGE }, home);
        }
        buckets
    }

    /// The index of each point, and about how many share a unit of area with it. Points that are near
    /// each other come together.
    pub(super) fn densities(&self) -> impl Iterator<Item = (usize, f64)> {
        let start_of = |bucket: usize| self.starts[bucket.min(self.starts.len() - 1)];
        let (columns, per_area) = (self.shape[1], self.per_unit * self.per_unit / 9.0);
        self.owners.iter().filter(|(index, _)| *index != IMAGE).map(move |&(index, home)| {
            let three = |middle: usize| start_of(middle + 2) - start_of(middle.saturating_sub(1));
            let count = three(home.saturating_sub(columns)) + three(home) + three(home + columns);
            (index, f64::from(count) * per_area)
        })
    }

    /// Writes where the points within `reach` of `centre` lie as seen from it, and returns their
    /// number. It takes the slots that it looks at off `work_left`, unless that is too little.
    #[inline(always)]
    pub(super) fn gather<S: Simd>(
        &self,
        simd: S,
        centre: Point,
        reach: f64,
        [ys, phis]: &mut [Vec<f64>; 2],
        work_left: &mut usize,
    ) -> Option<usize> {
        let (lanes, mut count) = (S::f64s::LEN, 0);
        let places = S::i64s::from_fn(simd, |lane| lane as i64);
        let columns = self.span(1, centre.phi, reach);
        for row in self.span(0, centre.y, reach) {
            let starts = &self.starts[row * self.shape[1]..];
            let (mut start, end) = (starts[columns.start] as usize, starts[columns.end] as usize);
            *work_left = work_left.checked_sub(end - start)?;
            loop {
                if ys.len() < count + 2 * BATCH {
                    ys.resize(count + 4 * BATCH, 0.0);
                    phis.resize(count + 4 * BATCH, 0.0);
                }
                let (ys, phis) = (&mut ys[count..][..2 * BATCH], &mut phis[count..][..2 * BATCH]);
                let y = &self.coordinates[0][start..start + BATCH];
                let phi = &self.coordinates[1][start..start + BATCH];
                let mut found = 0;
                for first in (0..BATCH).step_by(lanes) {
                    let dy = S::f64s::from_slice(simd, &y[first..first + lanes]) - centre.y;
                    let dphi = S::f64s::from_slice(simd, &phi[first..first + lanes]) - centre.phi;
                    let is_near = (dy * dy + dphi * dphi).simd_le(reach * reach)
                        & (places + first as i64).simd_lt((end - start) as i64);
                    pack::<S>(dy, is_near, &mut ys[found..]);
                    found += pack::<S>(dphi, is_near, &mut phis[found..]);
                }
                (count, start) = (count + found, start + BATCH);
                if start >= end {
                    break;
                }
            }
        }
        Some(count)
    }

    #[inline(always)]
    fn span(&self, axis: usize, centre: f64, reach: f64) -> Range<usize> {
        self.place(axis, centre - reach)..self.place(axis, centre + reach) + 1
    }

    /// The row (axis 0) or column (axis 1) of a coordinate.
    #[inline(always)]
    fn place(&self, axis: usize, coordinate: f64) -> usize {
        let position = (coordinate - self.origin[axis]) * self.per_unit;
        (position as i32).clamp(0, self.shape[axis] as i32 - 1) as usize
    }
}

/// Writes the `wanted` lanes to the start of `list`, and returns their number. What follows them, up
/// to a whole vector, is spoilt.
#[inline(always)]
fn pack<S: Simd>(values: S::f64s, wanted: S::mask64s, list: &mut [f64]) -> usize {
    let (list, bits) = (&mut list[..S::f64s::LEN], wanted.to_bitmask());
    if S::f64s::LEN > 2 {
        values.compress(wanted).store_slice(list);
        return bits.count_ones() as usize;
    }
    // The portable `compress` branches on each lane.
    let mut count = 0;
    for lane in 0..S::f64s::LEN {
        list[count] = values[lane];
        count += (bits >> lane & 1) as usize;
    }
    count
}
