//! Cells found one at a time, by walking round each among the points nearby.
//!
//! From the side that faces one neighbour, the next side is the one whose line cuts it first. On
//! ordinary events this is several times faster than a triangulation. It gives up on points that
//! almost coincide, and on crowds that would make it quadratic.

use super::cell::{self, Side, cross, difference, dot};
use crate::triangulation::images;
use crate::{Kernel, Point};
use fearless_simd::prelude::*;
use std::f64::consts::TAU;
use std::ops::Range;

/// The most lanes of any vector.
const BATCH: usize = 8;
const POINTS_PER_BUCKET: f64 = 1.5;
/// Points beyond this |y| share the outermost buckets.
const MAX_BUCKET_Y: f64 = 8.0;
/// Between points closer than this squared distance, rounding could misplace a corner.
const MIN_DISTANCE2: f64 = 1e-12;
/// The last bits of a key give way to the slot of its candidate, so that one minimum finds both.
const SLOT_BITS: u64 = 0xffff;
/// How many candidates the walks may look at, on average for each point.
const WORK_PER_POINT: usize = 8000;

/// Gives the area of each point, unless the points need a triangulation.
pub(super) struct Areas<'a> {
    pub(super) points: &'a [Point],
    pub(super) radius: f64,
}

impl Kernel for Areas<'_> {
    type Output = Option<Vec<Option<f64>>>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let Self { points, radius } = self;
        let buckets = Buckets::new(points, radius);
        let mut walk = Walk::new(&buckets, radius, WORK_PER_POINT * points.len());
        let mut areas = Vec::with_capacity(points.len());
        for point in points {
            let mut reach = (2.0 * buckets.size).min(2.0 * radius);
            loop {
                walk.gather(simd, &buckets, [point.y, point.phi], reach);
                let needed = walk.go_round(simd)?.min(2.0 * radius);
                if needed <= reach {
                    break;
                }
                reach = needed.min(2.0 * reach);
            }
            areas.push(Some(walk.area()));
        }
        Some(areas)
    }
}

/// The points and their images, sorted into squares, row by row.
struct Buckets {
    origin: [f64; 2],
    size: f64,
    /// The numbers of rows and of columns.
    shape: [usize; 2],
    starts: Vec<u32>,
    /// y and φ, with a batch to spare.
    coordinates: [Vec<f64>; 2],
}

impl Buckets {
    fn new(points: &[Point], radius: f64) -> Self {
        let mut sites: Vec<_> = points.iter().map(|point| [point.y, point.phi]).collect();
        let (mut min, mut max) = (MAX_BUCKET_Y, -MAX_BUCKET_Y);
        for point in points {
            (min, max) = (min.min(point.y), max.max(point.y));
            sites.extend(images(point.phi, radius).map(|phi| [point.y, phi]));
        }
        let (min, max) = (min.max(-MAX_BUCKET_Y), max.min(MAX_BUCKET_Y));
        let extent = [(max - min).max(1.0), TAU + 4.0 * radius.min(TAU)];
        let size = (POINTS_PER_BUCKET * extent[0] * TAU / points.len().max(1) as f64).sqrt();
        let shape = extent.map(|extent| (extent / size) as usize + 1);
        let mut buckets = Self {
            origin: [min, -2.0 * radius.min(TAU)],
            size,
            shape,
            starts: vec![0; shape[0] * shape[1] + 1],
            coordinates: [(); 2].map(|()| vec![0.0; sites.len() + BATCH]),
        };

        let home =
            |site: &[f64; 2]| buckets.place(0, site[0]) * shape[1] + buckets.place(1, site[1]);
        let homes: Vec<_> = sites.iter().map(home).collect();
        homes.iter().for_each(|&home| buckets.starts[home] += 1);
        let mut total = 0;
        for end in &mut buckets.starts {
            total += *end;
            *end = total;
        }
        for (site, home) in sites.into_iter().zip(homes) {
            buckets.starts[home] -= 1;
            let slot = buckets.starts[home] as usize;
            [buckets.coordinates[0][slot], buckets.coordinates[1][slot]] = site;
        }
        buckets
    }

    /// The row (axis 0) or column (axis 1) of a coordinate. The cast saturates.
    #[inline(always)]
    fn place(&self, axis: usize, coordinate: f64) -> usize {
        (((coordinate - self.origin[axis]) / self.size) as u32 as usize).min(self.shape[axis] - 1)
    }

    #[inline(always)]
    fn span(&self, axis: usize, centre: [f64; 2], reach: f64) -> Range<usize> {
        self.place(axis, centre[axis] - reach)..self.place(axis, centre[axis] + reach) + 1
    }
}

/// One cell in the making. Positions are relative to its point.
struct Walk {
    radius: f64,
    /// y and φ of the points nearby, and then of the frame.
    candidates: [Vec<f64>; 2],
    count: usize,
    /// Four made-up neighbours, over and over, that close the cell outside its disc.
    frame: [[f64; 4 + BATCH]; 2],
    /// Anticlockwise, each neighbour and the corner at which its side ends.
    outline: Vec<([f64; 2], [f64; 2])>,
    sides: Vec<Side>,
    work_left: usize,
}

impl Walk {
    fn new(buckets: &Buckets, radius: f64, work_left: usize) -> Self {
        let frame = [[3.0, 0.0, -3.0, 0.0], [0.0, 3.0, 0.0, -3.0]]
            .map(|axis| std::array::from_fn(|slot| axis[slot % 4] * radius));
        let candidates = [(); 2].map(|()| vec![0.0; buckets.coordinates[0].len() + 4]);
        Self {
            radius,
            candidates,
            count: 0,
            frame,
            outline: Vec::new(),
            sides: Vec::new(),
            work_left,
        }
    }

    /// Takes as candidates at least the points within `reach` of `centre` along both axes.
    #[inline(always)]
    fn gather<S: Simd>(&mut self, simd: S, buckets: &Buckets, centre: [f64; 2], reach: f64) {
        let (columns, mut count) = (buckets.span(1, centre, reach), 0);
        for row in buckets.span(0, centre, reach) {
            let starts = &buckets.starts[row * buckets.shape[1]..];
            let (mut slot, end) = (starts[columns.start] as usize, starts[columns.end] as usize);
            // What a whole vector copies in excess is overwritten by the next.
            while slot < end {
                for (axis, centre) in centre.into_iter().enumerate() {
                    let offsets = load(simd, &buckets.coordinates[axis], slot) - centre;
                    offsets.store_slice(&mut self.candidates[axis][count..count + S::f64s::LEN]);
                }
                count += S::f64s::LEN.min(end - slot);
                slot += S::f64s::LEN;
            }
        }
        for (candidates, frame) in self.candidates.iter_mut().zip(&self.frame) {
            candidates[count..count + frame.len()].copy_from_slice(frame);
        }
        self.count = count + 4;
    }

    /// Finds the outline among the candidates, and how far along an axis a point could be and still
    /// change it.
    #[inline(always)]
    fn go_round<S: Simd>(&mut self, simd: S) -> Option<f64> {
        let [zero, one, never] = [0.0, 1.0, f64::MAX].map(
            #[inline(always)]
            |value| S::f64s::splat(simd, value),
        );
        let mut coincident = zero;
        let first = self.least(
            simd,
            #[inline(always)]
            |y, phi| {
                let distance2 = y * y + phi * phi;
                let is_here = distance2.simd_lt(MIN_DISTANCE2);
                coincident += is_here.select(one, zero);
                is_here.select(never, distance2)
            },
        )?;
        if coincident.reduce_sum() != 1.0 {
            return None;
        }

        self.outline.clear();
        let (mut current, mut needed) = (first, 0.0_f64);
        loop {
            // Where each candidate's line cuts the current one, in units of half the way to it.
            let next = self.least(
                simd,
                #[inline(always)]
                |y, phi| {
                    let (dy, dphi) = (y - current[0], phi - current[1]);
                    let turn = dphi * current[0] - dy * current[1];
                    turn.simd_gt(zero).select((y * dy + phi * dphi) / turn, never).min(never)
                },
            )?;
            let step = difference(next, current);
            let cut = dot(next, step) / cross(current, step);
            let corner = [current[0] - cut * current[1], current[1] + cut * current[0]];
            let corner = [0.5 * corner[0], 0.5 * corner[1]];
            needed = needed.max(corner[0].abs().max(corner[1].abs()) + dot(corner, corner).sqrt());
            self.outline.push((current, corner));
            if next == first {
                return Some(needed);
            }
            let has_skipped_first = (cross(first, current) < 0.0) & (cross(first, next) >= 0.0);
            if has_skipped_first {
                return None;
            }
            current = next;
        }
    }

    /// The candidate with the least `key`, to ten digits. Keys must be finite.
    #[inline(always)]
    fn least<S: Simd>(
        &mut self,
        simd: S,
        mut key: impl FnMut(S::f64s, S::f64s) -> S::f64s,
    ) -> Option<[f64; 2]> {
        self.work_left = self.work_left.checked_sub(self.count)?;
        if self.count + BATCH > SLOT_BITS as usize {
            return None;
        }
        let [y, phi] = &self.candidates;
        let digits = S::u64s::splat(simd, !SLOT_BITS);
        let mut slots = S::u64s::from_slice(simd, &[0, 1, 2, 3, 4, 5, 6, 7][..S::f64s::LEN]);
        let mut least = S::f64s::splat(simd, f64::INFINITY);
        for batch in 0..self.count.div_ceil(S::f64s::LEN) {
            let first = batch * S::f64s::LEN;
            let keys = key(load(simd, y, first), load(simd, phi, first));
            least = least.min(S::f64s::from_bits((keys.to_bits() & digits) | slots));
            slots += S::f64s::LEN as u64;
        }
        let slot = (least.reduce_min().to_bits() & SLOT_BITS) as usize;
        Some([y[slot], phi[slot]])
    }

    fn area(&mut self) -> f64 {
        let mut previous = self.outline.last().map_or([0.0; 2], |&(_, corner)| corner);
        self.sides.clear();
        self.sides.extend(self.outline.iter().map(|&(neighbour, corner)| {
            let length = dot(neighbour, neighbour).sqrt();
            let [start, end] = [previous, corner].map(|corner| cross(neighbour, corner) / length);
            previous = corner;
            Side { distance: 0.5 * length, start, end }
        }));
        cell::area(&self.sides, self.radius)
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, column: &[f64], slot: usize) -> S::f64s {
    S::f64s::from_slice(simd, &column[slot..slot + S::f64s::LEN])
}
