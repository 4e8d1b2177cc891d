//! The stable axes of one chart, by branch and bound.
//!
//! For a square of axes, a particle is *certain* if all their cones cover it, and *open* if some
//! may. A cone that is stable there holds the certain particles and some open ones, and its four
//! [`margins`] are positive. Each margin is at most that of the certain particles plus those of
//! the open ones that are positive. If one of these bounds is not positive, the square is dropped.
//!
//! Nothing is ever subtracted from a sum, so ghosts keep their full precision.

use super::chart::{Chart, Projection, Site, Square, Terms, add, margins};
use super::rolling::roll;
use super::subsets::{FEW, promising_subsets};
use fastjet_geometry::{Kernel, SimdLevel};
use fearless_simd::{Simd, f64x4, prelude::*};
use std::hint::select_unpredictable as select;
use std::ops::Range;

/// The cost of rolling for each pair of particles, in units of classifying one particle.
const ROLLING_COST: usize = 32;

/// An open particle, and the quarters of its square in which it stays open, a bit for each.
#[derive(Clone, Copy, Default)]
struct Open {
    site: u32,
    quarters: u32,
}

/// The working memory of the search.
pub(super) struct Subdivision<P: Projection> {
    simd: SimdLevel,
    /// The open particles of the current square and of all that enclose it, outermost first.
    open: Vec<Open>,
    axes: Vec<P::Point>,
    /// How many particles have been classified.
    work: usize,
}

impl<P: Projection> Subdivision<P> {
    pub(super) fn new(simd: SimdLevel) -> Self {
        Self { simd, open: Vec::new(), axes: Vec::new(), work: 0 }
    }

    /// The axis of each stable cone in the chart, at least once.
    pub(super) fn stable_axes(&mut self, chart: &Chart<P>, is_ghost: &[bool]) -> &[P::Point] {
        self.axes.clear();
        self.open.clear();
        let real = (0..).zip(&chart.sites).filter(|(_, site)| !is_ghost[site.member as usize]);
        self.open.extend(real.map(|(site, _)| Open { site, quarters: 0 }));
        self.simd.run(Descent { chart, memory: self });
        &self.axes
    }
}

struct Descent<'a, P: Projection> {
    chart: &'a Chart<P>,
    memory: &'a mut Subdivision<P>,
}

impl<P: Projection> Kernel for Descent<'_, P> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) {
        let open = 0..self.memory.open.len();
        if open.is_empty() {
            return;
        }
        // `try_subsets` reads this many entries, however short its list. Even those beyond a list
        // name sites of this chart: they are either 0 or left by another of its squares.
        self.memory.open.extend([Open::default(); FEW]);
        self.search(simd, &P::SQUARE, [0.0; 4], open);
    }
}

impl<P: Projection> Descent<'_, P> {
    #[inline(always)]
    fn search<S: Simd>(&mut self, simd: S, square: &Square, certain: Terms, open: Range<usize>) {
        if open.len() <= FEW {
            self.try_subsets(simd, square, certain, open);
        } else {
            self.descend(simd, square, certain, open);
        }
    }

    /// Particles that nearly coincide, or lie on one circle, stay open together however small the
    /// squares get. So quartering stops once it has cost as much as rolling would, which bounds
    /// the time for any event.
    #[inline(never)]
    fn descend<S: Simd>(&mut self, simd: S, square: &Square, certain: Terms, open: Range<usize>) {
        let found_before = self.memory.axes.len();
        let finished = square.depth < Square::MAX_DEPTH
            && simd.vectorize(
                #[inline(always)]
                || self.search_quarters(simd, square, certain, open.clone()),
            );
        if !finished {
            self.memory.axes.truncate(found_before);
            self.try_rolling(square, certain, open);
        }
    }

    /// Returns whether it finished within its budget.
    #[inline(always)]
    fn search_quarters<S: Simd>(
        &mut self,
        simd: S,
        square: &Square,
        certain: Terms,
        open: Range<usize>,
    ) -> bool {
        let budget = self.memory.work.saturating_add(rolling_cost(open.len()));
        self.memory.work += open.len();
        let middle = self.chart.projection.middle(square);
        let quarters = [
            square.quarter(0, middle),
            square.quarter(1, middle),
            square.quarter(2, middle),
            square.quarter(3, middle),
        ];
        let (mut alive, [a, b, c, d]) = self.classify(simd, &quarters, certain, open.clone());
        while alive != 0 {
            if self.memory.work > budget {
                return false;
            }
            let which = alive.trailing_zeros() as usize % 4;
            alive &= alive - 1;
            let still_open = self.push_open_in(which, open.clone());
            let certain = [a[which], b[which], c[which], d[which]];
            self.search(simd, &quarters[which], certain, still_open);
        }
        true
    }

    /// Works on four squares at once, one in each lane. Returns those that can hold a stable axis,
    /// a bit for each, and the terms of their certain particles.
    #[inline(always)]
    fn classify<S: Simd>(
        &mut self,
        simd: S,
        quarters: &[Square; 4],
        certain: Terms,
        open: Range<usize>,
    ) -> (u64, [[f64; 4]; 4]) {
        let shapes = self.chart.projection.quarters(simd, quarters);
        let zero = f64x4::splat(simd, 0.0);
        let (mut edges, mut gains, mut certain) = ([zero; 4], [zero; 4], splat(simd, certain));
        let [a, b, c, d] = quarters;
        let [a, b, c, d] = [a.edges(), b.edges(), c.edges(), d.edges()];
        for i in 0..4 {
            edges[i] = f64x4::load_array(simd, [a[i], b[i], c[i], d[i]]);
        }

        for particle in &mut self.memory.open[open] {
            let site = &self.chart.sites[particle.site as usize];
            let [is_certain, is_near] = P::reach(&shapes, site.point);
            let is_open = is_certain ^ is_near;
            particle.quarters = is_open.to_bitmask() as u32;
            let terms = splat(simd, site.terms);
            let margins = margins(terms, edges);
            for i in 0..4 {
                certain[i] += is_certain.select(terms[i], zero);
                gains[i] += is_open.select(margins[i].max(zero), zero);
            }
        }

        let (margins, mut alive) = (margins(certain, edges), 0b1111);
        for i in 0..4 {
            alive &= (margins[i] + gains[i]).simd_gt(zero).to_bitmask();
        }
        let [a, b, c, d] = certain;
        (alive, [a.to_array(), b.to_array(), c.to_array(), d.to_array()])
    }

    /// Lists the particles that stay open in one quarter, right after those of the whole square.
    #[inline(always)]
    fn push_open_in(&mut self, quarter: usize, open: Range<usize>) -> Range<usize> {
        if self.memory.open.len() < open.end + open.len() {
            self.memory.open.resize(2 * (open.end + open.len()), Open::default());
        }
        let (enclosing, free) = self.memory.open.split_at_mut(open.end);
        let mut count = 0;
        for &particle in &enclosing[open.start..] {
            free[count] = particle;
            count += (particle.quarters >> quarter & 1) as usize;
        }
        open.end..open.end + count
    }

    #[inline(always)]
    fn try_subsets<S: Simd>(
        &mut self,
        simd: S,
        square: &Square,
        certain: Terms,
        open: Range<usize>,
    ) {
        let Subdivision { open: all_open, axes, .. } = &mut *self.memory;
        let Chart { projection, sites } = self.chart;
        // Blanks make up the number, so that no loop depends on it.
        let blank = Site::BLANK;
        let mut few = [&blank; FEW];
        for (i, site) in few.iter_mut().enumerate() {
            let listed = &sites[all_open[open.start + i].site as usize];
            *site = select(i < open.len(), listed, site);
        }
        let edges = square.edges();

        let mut promising = promising_subsets(simd, projection, edges, certain, few, open.len());
        while promising != 0 {
            let subset = promising.trailing_zeros();
            promising &= promising - 1;
            let holds = |i: usize| subset >> i & 1 == 1;
            let held = few.into_iter().enumerate().filter(|&(i, _)| holds(i));
            let sum = held.fold(certain, |sum, (_, site)| add(sum, site.terms));
            axes.extend(stable_axis(projection, edges, sum, few.into_iter(), holds));
        }
    }

    #[cold]
    fn try_rolling(&mut self, square: &Square, certain: Terms, open: Range<usize>) {
        let Chart { projection, sites } = self.chart;
        let sites: Vec<_> = self.memory.open[open].iter().map(|o| sites[o.site as usize]).collect();
        self.memory.work = self.memory.work.saturating_add(rolling_cost(sites.len()));
        roll(projection, &sites, |sum, holds| {
            let sum = add(certain, sum);
            let axis = stable_axis(projection, square.edges(), sum, sites.iter(), holds);
            self.memory.axes.extend(axis);
        });
    }
}

fn rolling_cost(particles: usize) -> usize {
    particles.saturating_mul(particles).saturating_mul(ROLLING_COST)
}

/// The axis of `sum`, if it lies between `edges` and its cone covers just those of the open
/// particles that the sum `holds`.
#[inline(always)]
fn stable_axis<'a, P: Projection + 'a>(
    projection: &P,
    edges: [f64; 4],
    sum: Terms,
    open: impl Iterator<Item = &'a Site<P>>,
    holds: impl Fn(usize) -> bool,
) -> Option<P::Point> {
    let is_between = margins(sum, edges).iter().fold(true, |all, &margin| all & (margin > 0.0));
    is_between.then(|| P::axis(sum)).filter(|&axis| {
        open.enumerate().all(|(i, site)| projection.covers(axis, site.point) == holds(i))
    })
}

#[inline(always)]
fn splat<S: Simd>(simd: S, [a, b, c, d]: Terms) -> [f64x4<S>; 4] {
    [f64x4::splat(simd, a), f64x4::splat(simd, b), f64x4::splat(simd, c), f64x4::splat(simd, d)]
}
