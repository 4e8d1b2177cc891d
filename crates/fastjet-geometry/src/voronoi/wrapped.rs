//! Cells found by walking round each among the points nearby, eight cells side by side.
//!
//! From the side that faces one neighbour, the next side is the one whose line cuts it first. Only a
//! point within twice the distance of the furthest corner can change a cell, so a cell whose
//! candidates did not reach that far is tried again with more.
//!
//! On ordinary events this is several times faster than a triangulation. It gives up on points that
//! almost coincide, and on crowds that would make it quadratic.

use super::buckets::Buckets;
use super::cell::{self, Side, cross, difference, dot};
use crate::{Kernel, Point, out_of_line};
use fearless_simd::{f64x8, prelude::*, u64x8};
use std::f64::consts::PI;

/// The same at every SIMD level, so that all give up on the same points.
const LANES: usize = 8;
/// The first try of a cell reaches about this many points.
const FIRST_CANDIDATES: f64 = 23.0;
/// Made-up neighbours that close a cell outside its disc, in units of the radius.
const FRAME: [[f64; 2]; 3] = [[3.0, 0.0], [-2.0, 3.0], [-2.0, -3.0]];
/// Between points closer than this squared distance, rounding could misplace a corner.
const MIN_DISTANCE2: f64 = 1e-12;
/// The last bits of a key give way to the row of its candidate, so that one minimum finds both.
const ROW_BITS: u64 = 0xffff;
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
        let mut tries = Vec::with_capacity(2 * points.len());
        for (index, density) in buckets.densities() {
            tries.push((index, (FIRST_CANDIDATES / (PI * density)).sqrt().min(2.0 * radius)));
        }

        let mut walks = Walks::new(simd, radius, WORK_PER_POINT * points.len());
        let (mut areas, mut done) = (vec![None; points.len()], 0);
        while done < tries.len() {
            let count = LANES.min(tries.len() - done);
            let mut batch = [tries[done]; LANES];
            batch[..count].copy_from_slice(&tries[done..done + count]);
            walks.gather(&buckets, points, &batch)?;
            let needed = out_of_line(
                simd,
                #[inline(always)]
                || walks.go_round(),
            )?;
            for (lane, &(index, reach)) in batch[..count].iter().enumerate() {
                match needed[lane].min(2.0 * radius) {
                    needed if needed > reach => tries.push((index, needed.min(2.0 * reach))),
                    needed => areas[index] = Some(walks.area(lane, 0.5 * needed)),
                }
            }
            done += count;
        }
        Some(areas)
    }
}

/// The index of a point, and how far to look for its neighbours.
type Try = (usize, f64);

/// y and φ in each lane, as seen from the point of its cell.
type Offsets<S> = [f64x8<S>; 2];

/// The cells in the making, one in each lane.
struct Walks<S: Simd> {
    simd: S,
    radius: f64,
    /// The points near each cell.
    lists: [[Vec<f64>; 2]; LANES],
    /// The frame and then the lists, in the first `rows`. A short list is filled up with the cell's
    /// own point.
    candidates: Vec<Offsets<S>>,
    rows: usize,
    /// How often each lane has its own point.
    own_points: [u64; LANES],
    /// Anticlockwise, each neighbour and the corner at which its side ends.
    outline: Vec<[Offsets<S>; 2]>,
    /// The sides, and their number in each lane.
    sides: Vec<Side<f64x8<S>>>,
    counts: [u64; LANES],
    /// The area of each whole cell.
    fans: [f64; LANES],
    work_left: usize,
}

impl<S: Simd> Walks<S> {
    #[inline(always)]
    fn new(simd: S, radius: f64, work_left: usize) -> Self {
        let mut candidates = Vec::new();
        for [y, phi] in FRAME {
            candidates.push([f64x8::splat(simd, y * radius), f64x8::splat(simd, phi * radius)]);
        }
        let (lists, rows, own_points, outline, sides, counts, fans) = Default::default();
        Self {
            simd,
            radius,
            lists,
            candidates,
            rows,
            own_points,
            outline,
            sides,
            counts,
            fans,
            work_left,
        }
    }

    /// Takes as each cell's candidates the points within its reach.
    #[inline(always)]
    fn gather(&mut self, buckets: &Buckets, points: &[Point], tries: &[Try; LANES]) -> Option<()> {
        let (simd, mut counts) = (self.simd, [0; LANES]);
        for (lane, &(index, reach)) in tries.iter().enumerate() {
            let (list, work_left) = (&mut self.lists[lane], &mut self.work_left);
            counts[lane] = buckets.gather(simd, points[index], reach, list, work_left)? as u64;
        }
        let counts: u64x8<S> = counts.simd_into(simd);
        let longest = counts.reduce_max();
        self.own_points = *(u64x8::splat(simd, longest + 1) - counts);
        self.rows =
            Some(FRAME.len() + longest as usize).filter(|&rows| rows <= ROW_BITS as usize)?;

        let zero = f64x8::splat(simd, 0.0);
        if self.candidates.len() < self.rows + LANES {
            self.candidates.resize(self.rows + LANES, [zero; 2]);
        }
        let blocks = self.candidates[FRAME.len()..self.rows + LANES - 1].as_chunks_mut::<LANES>().0;
        for (block, candidates) in blocks.iter_mut().enumerate() {
            for axis in 0..2 {
                let mut square = [zero; LANES];
                for (vector, list) in square.iter_mut().zip(&self.lists) {
                    let pieces = list[axis].as_chunks::<LANES>().0;
                    *vector = pieces[block.min(pieces.len() - 1)].simd_into(simd);
                }
                for (row, listed) in transpose(square).into_iter().enumerate() {
                    let is_listed = counts.simd_gt((block * LANES + row) as u64);
                    candidates[row][axis] = is_listed.select(listed, zero);
                }
            }
        }
        Some(())
    }

    /// Finds the sides among the candidates, and how far a point could be and still change them.
    #[inline(always)]
    fn go_round(&mut self) -> Option<[f64; LANES]> {
        let simd = self.simd;
        let (zero, never) = (f64x8::splat(simd, 0.0), f64x8::splat(simd, f64::MAX));
        let mut coincident = u64x8::splat(simd, 0);
        let first = self.least(
            #[inline(always)]
            |candidate| {
                let distance2 = dot(candidate, candidate);
                let is_here = distance2.simd_lt(MIN_DISTANCE2);
                coincident = is_here.select(coincident + 1, coincident);
                is_here.select(never, distance2)
            },
        )?;
        if *coincident != self.own_points {
            return None;
        }

        self.outline.clear();
        let (mut current, mut last_corner, mut furthest2) = (first, [zero; 2], zero);
        let (mut is_open, mut counts) = (zero.simd_eq(zero), u64x8::splat(simd, 0));
        while is_open.any_true() {
            let next = self.least(
                #[inline(always)]
                |candidate| {
                    let (cut, turn) = cut(current, candidate);
                    turn.simd_gt(zero).select(cut, never).min(never)
                },
            )?;
            let (cut, _) = cut(current, next);
            let corner = [current[0] - cut * current[1], current[1] + cut * current[0]];
            let corner = [corner[0] * 0.5, corner[1] * 0.5];
            self.outline.push([current, corner]);
            for axis in 0..2 {
                last_corner[axis] = is_open.select(corner[axis], last_corner[axis]);
            }
            furthest2 = furthest2.max(dot(last_corner, last_corner));
            counts = is_open.select(counts + 1, counts);
            is_open &= next[0].simd_ne(first[0]) | next[1].simd_ne(first[1]);
            let has_skipped_first =
                cross(first, current).simd_lt(zero) & cross(first, next).simd_ge(zero);
            if (is_open & has_skipped_first).any_true() {
                return None;
            }
            current = next;
        }

        self.sides.clear();
        let mut fans = zero;
        for (place, &[neighbour, corner]) in self.outline.iter().enumerate() {
            let length = dot(neighbour, neighbour).sqrt();
            let (start, end) = (cross(neighbour, last_corner), cross(neighbour, corner));
            let side = Side { distance: length * 0.5, start: start / length, end: end / length };
            fans = counts.simd_gt(place as u64).select(fans + side.triangle(), fans);
            self.sides.push(side);
            last_corner = corner;
        }
        (self.counts, self.fans) = (*counts, *fans);
        Some(*(furthest2.sqrt() * 2.0))
    }

    /// The candidate with the least `key`, to ten digits. Keys must be finite.
    #[inline(always)]
    fn least(&mut self, mut key: impl FnMut(Offsets<S>) -> f64x8<S>) -> Option<Offsets<S>> {
        self.work_left = self.work_left.checked_sub(LANES * self.rows)?;
        let (simd, candidates) = (self.simd, &self.candidates[..self.rows]);
        let (mut least, mut row) = (f64x8::splat(simd, f64::INFINITY), u64x8::splat(simd, 0));
        for &candidate in candidates {
            least = least.min(f64x8::from_bits(key(candidate).to_bits() & !ROW_BITS | row));
            row += 1;
        }
        let (rows, mut winner) = (*(least.to_bits() & ROW_BITS), [[0.0; LANES]; 2]);
        for (lane, row) in rows.into_iter().enumerate() {
            let [y, phi] = &candidates[row as usize];
            [winner[0][lane], winner[1][lane]] = [y[lane], phi[lane]];
        }
        Some([winner[0].simd_into(simd), winner[1].simd_into(simd)])
    }

    /// The area within its disc of a cell whose corners are no more than `furthest` away.
    #[inline(always)]
    fn area(&self, lane: usize, furthest: f64) -> f64 {
        if furthest < 0.999 * self.radius {
            return self.fans[lane].max(0.0);
        }
        let side = |Side { distance, start, end }: &Side<f64x8<S>>| Side {
            distance: distance[lane],
            start: start[lane],
            end: end[lane],
        };
        cell::area(self.sides[..self.counts[lane] as usize].iter().map(side), self.radius)
    }
}

/// Where the line of `candidate` cuts that of `current`, in units of half the way to that one, and a
/// number that is positive if it does so ahead.
#[inline(always)]
fn cut<S: Simd>(current: Offsets<S>, candidate: Offsets<S>) -> (f64x8<S>, f64x8<S>) {
    let step = difference(candidate, current);
    let turn = cross(current, step);
    (dot(candidate, step) / turn, turn)
}

/// Three perfect shuffles turn the rows of a square of eight into its columns.
#[inline(always)]
fn transpose<S: Simd>(mut square: [f64x8<S>; LANES]) -> [f64x8<S>; LANES] {
    for _ in 0..3 {
        let before = square;
        for row in 0..LANES / 2 {
            (square[2 * row], square[2 * row + 1]) =
                before[row].interleave(before[row + LANES / 2]);
        }
    }
    square
}
