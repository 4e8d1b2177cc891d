//! Sites in 32-bit numbers, which vectors scan up to sixteen at a time.
//!
//! A scan never decides anything. It finds the few sites that deserve an exact look, and errs only
//! by finding too many. So results do not depend on how a SIMD level rounds.
//!
//! Rough distances are compared as the integers that their bits make, which is faster.

use crate::engine::rough::{self, CYLINDER_SCALE2};
use crate::engine::site::Site;
use fastjet_geometry::Point;
use fearless_simd::prelude::*;
use std::ops::Range;

/// No [`batch`] is larger, and so this many vacant slots follow the last.
pub(super) const PADDING: usize = 32;

/// The number of slots that a scan reads at a time: whole vectors, enough for most runs.
const fn batch<S: Simd>() -> usize {
    24usize.next_multiple_of(S::f32s::LEN)
}

/// The y of a vacant slot. It is infinitely far from everything, so scans need not test for it.
const VACANT: f32 = f32::INFINITY;

/// A bound on the rough squared distance of points whose exact one is at most `distance2`.
///
/// Rounding moves a distance d by ε < 1.51·10⁻⁶, and (d + ε)² ≤ (1 + δ)d² + (1 + 1/δ)ε² for any δ.
/// δ = 5.9·10⁻⁴ makes the last term 3.9·10⁻⁹, and leaves 10⁻⁵ for the arithmetic in 32 bits.
#[inline(always)]
pub(super) fn rough_bound(distance2: f64) -> i32 {
    let [factor, floor] = [1.0006, 4e-9].map(|term| (term * CYLINDER_SCALE2) as f32);
    (distance2 as f32 * factor + floor).to_bits() as i32
}

/// The upper half of a weight. Unlike a conversion, it keeps the order over the whole range.
#[inline(always)]
fn rough_weight(bits: u64) -> f32 {
    f32::from_bits((bits >> 32) as u32)
}

/// The memory of a set of [`Sketches`].
#[derive(Clone, Debug, Default)]
pub struct SketchColumns(Vec<f32>);

impl SketchColumns {
    /// Starts afresh with `count` vacant slots.
    #[inline]
    pub fn reset(&mut self, count: usize) {
        self.0.clear();
        self.0.resize(4 * (count + PADDING), VACANT);
    }

    /// The sketches.
    #[inline(always)]
    pub fn sketches(&mut self) -> Sketches<'_> {
        Sketches { stride: (self.0.len() / 4) as u32, cells: &mut self.0 }
    }
}

/// Numbered slots, each vacant or holding the sketch of a site.
#[derive(Debug)]
pub struct Sketches<'a> {
    /// Four columns: y, φ, the weight, and the bound for the distance to the neighbour. Whoever
    /// looks at the last one first needs only one bounds check.
    cells: &'a mut [f32],
    stride: u32,
}

const Y: usize = 0;
const PHI: usize = 1;
const WEIGHT: usize = 2;
const REACH2: usize = 3;

/// A vector of sketches, as seen from one point.
pub(super) struct Lanes<S: Simd> {
    pub(super) first_slot: usize,
    pub(super) distance2: S::i32s,
    weight: S::i32s,
    reach2: S::i32s,
}

impl<S: Simd> Lanes<S> {
    /// Negative for those that a newcomer at that point may [disturb](Site::is_disturbed_by).
    #[inline(always)]
    pub(super) fn disturbance(&self, weight: f64) -> S::i32s {
        let rounded_up = rough_weight(weight.to_bits() + u64::from(u32::MAX)).to_bits() as i32;
        (self.distance2 - self.reach2) & (self.weight - rounded_up)
    }
}

impl Sketches<'_> {
    /// The number of slots.
    #[inline(always)]
    pub(super) fn slots(&self) -> usize {
        (self.stride as usize).wrapping_sub(PADDING)
    }

    #[inline(always)]
    fn index(&self, column: usize, slot: usize) -> usize {
        column * self.stride as usize + slot as u32 as usize
    }

    /// `count` slots of a column.
    #[inline(always)]
    fn column(&self, column: usize, first: usize, count: usize) -> &[f32] {
        let start = self.index(column, first);
        &self.cells[start..start + count]
    }

    /// Puts a site in a slot.
    #[inline(always)]
    pub(super) fn set(&mut self, slot: usize, site: &Site) {
        self.set_reach(slot, site.neighbour.distance2);
        self.cells[self.index(WEIGHT, slot)] = rough_weight(site.weight.to_bits());
        self.set_point(slot, site.point);
    }

    /// Puts a bare point in a slot, which is enough for [`for_each_within`](Self::for_each_within).
    #[inline(always)]
    pub fn set_point(&mut self, slot: usize, point: Point) {
        let [y, phi] = rough::point(point);
        self.cells[self.index(PHI, slot)] = phi;
        self.cells[self.index(Y, slot)] = y;
    }

    #[inline(always)]
    pub(super) fn set_reach(&mut self, slot: usize, distance2: f64) {
        self.cells[self.index(REACH2, slot)] = f32::from_bits(rough_bound(distance2) as u32);
    }

    /// Whether a slot has the sketch of this site.
    #[cfg(test)]
    pub(super) fn holds(&self, slot: usize, site: &Site) -> bool {
        let mut alone = SketchColumns::default();
        alone.reset(1);
        let mut alone = alone.sketches();
        alone.set(0, site);
        let bits = |of: &Sketches<'_>, slot| {
            [Y, PHI, WEIGHT, REACH2].map(|c| of.cells[of.index(c, slot)].to_bits())
        };
        if site.is_vacant() {
            bits(self, slot)[Y] == VACANT.to_bits()
        } else {
            bits(self, slot) == bits(&alone, 0)
        }
    }

    /// Empties a slot.
    #[inline(always)]
    pub fn vacate(&mut self, slot: usize) {
        self.cells[self.index(Y, slot)] = VACANT;
    }

    /// Moves the sketch of one slot into another.
    #[inline(always)]
    pub(super) fn relocate(&mut self, from: usize, to: usize) {
        for column in [REACH2, WEIGHT, PHI, Y] {
            self.cells[self.index(column, to)] = self.cells[self.index(column, from)];
        }
        self.vacate(from);
    }

    /// Adds to `list` the slots of `runs` that `newcomer` may [disturb](Site::is_disturbed_by).
    #[inline(always)]
    pub(super) fn list_disturbed<S: Simd>(
        &self,
        simd: S,
        newcomer: &Site,
        runs: impl Iterator<Item = Range<usize>>,
        list: &mut Vec<usize>,
    ) {
        self.for_each_slot(
            simd,
            newcomer.point,
            runs,
            #[inline(always)]
            |lanes| lanes.disturbance(newcomer.weight).simd_lt(0),
            #[inline(always)]
            |slot| list.push(slot),
        );
    }

    /// Visits the slots of `runs` that may be no further than `distance2` from `centre`.
    #[inline(always)]
    pub fn for_each_within<S: Simd>(
        &self,
        simd: S,
        centre: Point,
        distance2: f64,
        runs: impl Iterator<Item = Range<usize>>,
        visit: impl FnMut(usize),
    ) {
        let bound = rough_bound(distance2);
        self.for_each_slot(
            simd,
            centre,
            runs,
            #[inline(always)]
            |lanes| lanes.distance2.simd_le(bound),
            visit,
        );
    }

    #[inline(always)]
    fn for_each_slot<S: Simd>(
        &self,
        simd: S,
        from: Point,
        runs: impl Iterator<Item = Range<usize>>,
        is_wanted: impl Fn(&Lanes<S>) -> S::mask32s,
        mut visit: impl FnMut(usize),
    ) {
        for run in runs {
            for first in run.clone().step_by(batch::<S>()) {
                let mut wanted = 0;
                self.scan(
                    simd,
                    from,
                    std::iter::once(first..first),
                    #[inline(always)]
                    |lanes| wanted |= is_wanted(&lanes).to_bitmask() << (lanes.first_slot - first),
                );
                wanted &= (1 << batch::<S>().min(run.end - first)) - 1;
                while wanted != 0 {
                    visit(first + wanted.trailing_zeros() as usize);
                    wanted &= wanted - 1;
                }
            }
        }
    }

    /// Visits whole batches, and so a few slots beyond each run.
    #[inline(always)]
    pub(super) fn scan<S: Simd>(
        &self,
        simd: S,
        from: Point,
        runs: impl Iterator<Item = Range<usize>>,
        mut visit: impl FnMut(Lanes<S>),
    ) {
        let (from, batch) = (rough::point(from), batch::<S>());
        for Range { mut start, end } in runs {
            // Most runs fit one batch. Reading one for an empty run too keeps the loop predictable.
            loop {
                let (reach2, weight) =
                    (self.column(REACH2, start, batch), self.column(WEIGHT, start, batch));
                let (phi, y) = (self.column(PHI, start, batch), self.column(Y, start, batch));
                for lane in (0..batch).step_by(S::f32s::LEN) {
                    let points = [load(simd, y, lane), load(simd, phi, lane)];
                    visit(Lanes {
                        first_slot: start + lane,
                        distance2: distances2(simd, points, from),
                        weight: load(simd, weight, lane).bitcast(),
                        reach2: load(simd, reach2, lane).bitcast(),
                    });
                }
                start += batch;
                if start >= end {
                    break;
                }
            }
        }
    }

    /// Visits each slot of `runs` with its distances from a whole vector, from slot `first` on.
    #[inline(always)]
    pub(super) fn scan_from_vector<S: Simd>(
        &self,
        simd: S,
        first: usize,
        runs: impl Iterator<Item = Range<usize>>,
        mut visit: impl FnMut(usize, S::i32s),
    ) {
        let vector = |column| self.column(column, first, S::f32s::LEN);
        let points = [load(simd, vector(Y), 0), load(simd, vector(PHI), 0)];
        for run in runs {
            let column = |column| self.column(column, run.start, run.len());
            let others = column(Y).iter().zip(column(PHI));
            for ((&y, &phi), slot) in others.zip(run) {
                visit(slot, distances2(simd, points, [y, phi]));
            }
        }
    }
}

#[inline(always)]
fn distances2<S: Simd>(simd: S, points: [S::f32s; 2], from: [f32; 2]) -> S::i32s {
    let [dy, dphi] = rough::offsets(simd, points, from);
    dphi.mul_add(dphi, dy * dy).bitcast()
}

#[inline(always)]
fn load<S: Simd>(simd: S, column: &[f32], slot: usize) -> S::f32s {
    S::f32s::from_slice(simd, &column[slot..slot + S::f32s::LEN])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::rough::tests::worst_pairs;
    use crate::engine::site::Neighbour;
    use fearless_simd::Fallback;
    use std::iter::once;

    #[test]
    fn the_worst_rounding_uses_most_of_the_bound() {
        let (simd, mut worst) = (Fallback::new(), 0.0_f64);
        for [a, b] in worst_pairs() {
            let points = rough::point(a).map(|x| <Fallback as Simd>::f32s::splat(simd, x));
            let exact = a.distance2(b);
            let excess =
                |bits: i32| f64::from(f32::from_bits(bits as u32)) / CYLINDER_SCALE2 - exact;
            let rough = distances2(simd, points, rough::point(b))[0];
            worst = worst.max(excess(rough) / excess(rough_bound(exact)));
        }
        assert!((0.9..1.0).contains(&worst), "{worst}");
    }

    #[test]
    fn a_scan_lists_whoever_is_disturbed_by_the_least_margin_and_nobody_far() {
        let mut columns = SketchColumns::default();
        columns.reset(3);
        let mut sketches = columns.sketches();
        for [a, b] in worst_pairs() {
            let neighbour = Neighbour::beyond(a.distance2(b).next_up());
            let site = Site { point: a, id: 0, weight: 1.0, neighbour };
            let newcomer = Site { point: b, id: 1, weight: 1f64.next_up(), neighbour };
            assert!(site.is_disturbed_by(&newcomer));
            sketches.set(0, &Site { point: Point::new(0.0, 3.0), ..site });
            sketches.set(1, &site);
            sketches.set(2, &Site { weight: 1.01, ..site });
            let mut list = Vec::new();
            sketches.list_disturbed(Fallback::new(), &newcomer, once(0..3), &mut list);
            assert_eq!(list, [1]);
        }
    }
}
