//! The measures pt·ΔR^β, in vectors.

use super::measure::{ACCURACY, Landscape, MOST_ROUNDS, TauMeasure};
use crate::columns::{Block, LANES, Positions, column, load, point_of, sum_of_lanes};
use crate::observe::power::raise;
use fastjet_core::PseudoJet;
use fastjet_geometry::{Kernel, Point, SimdLevel};
use fearless_simd::f64x4;
use fearless_simd::prelude::*;
use std::f64::consts::{PI, TAU};

/// The owner of a particle that is beyond the cut-off.
const BEAM: f64 = -1.0;

pub(super) struct Conical<'a> {
    particles: &'a [PseudoJet],
    positions: Positions,
    pt: Vec<Block>,
    beta: f64,
    measure: TauMeasure,
    level: SimdLevel,
}

/// For each particle, the number of the nearest axis and ΔR² to it, or the beam and the cut-off.
struct Nearest {
    owners: Vec<Block>,
    distances2: Vec<Block>,
}

impl<'a> Conical<'a> {
    pub(super) fn new(
        particles: &'a [PseudoJet],
        beta: f64,
        measure: TauMeasure,
        level: SimdLevel,
    ) -> Self {
        let (positions, pt) = level.run(Locate(particles));
        Self { particles, positions, pt, beta, measure, level }
    }

    fn blank(&self) -> Nearest {
        let blank = vec![[0.0; LANES]; self.pt.len()];
        Nearest { owners: blank.clone(), distances2: blank }
    }

    fn owners(&self, numbers: &[Block]) -> impl Iterator<Item = Option<usize>> {
        let numbers = numbers.as_flattened()[..self.particles.len()].iter();
        numbers.map(|&number| (number != BEAM).then_some(number as usize))
    }

    #[inline(always)]
    fn find_nearest<S: Simd>(&self, simd: S, axes: &[Point], cutoff: f64, nearest: &mut Nearest) {
        for block in 0..self.pt.len() {
            let mut owner = f64x4::splat(simd, BEAM);
            let mut least = f64x4::splat(simd, cutoff * cutoff);
            for (number, &axis) in (0..).zip(axes) {
                let distance2 = self.positions.distances2(simd, block, axis);
                let number = f64x4::splat(simd, f64::from(number));
                owner = distance2.simd_lt(least).select(number, owner);
                least = distance2.min(least);
            }
            (nearest.owners[block], nearest.distances2[block]) = (owner.into(), least.into());
        }
    }

    /// The mean position of the particles of one axis, weighted by pt times `pulls`.
    #[inline(always)]
    fn centre<S: Simd>(&self, simd: S, axis: Point, number: f64, pulls: &Nearest) -> Point {
        let zero = f64x4::splat(simd, 0.0);
        let (mut total, mut dy, mut dphi) = (zero, zero, zero);
        for block in 0..self.pt.len() {
            let weight = load(simd, &self.pt[block]) * load(simd, &pulls.distances2[block]);
            let weight = load(simd, &pulls.owners[block]).simd_eq(number).select(weight, zero);
            let turn = load(simd, &self.positions.phi[block]) - axis.phi;
            let turn = turn.abs().simd_gt(PI).select(turn - (zero + TAU).copysign(turn), turn);
            total += weight;
            dy += weight * (load(simd, &self.positions.y[block]) - axis.y);
            dphi += weight * turn;
        }
        let total = sum_of_lanes(total);
        if !total.is_normal() {
            return axis;
        }
        let phi = axis.phi + sum_of_lanes(dphi) / total;
        let turns = f64::from(i8::from(phi < 0.0) - i8::from(phi >= TAU));
        Point::clamped(axis.y + sum_of_lanes(dy) / total, phi + turns * TAU)
    }
}

impl Landscape for Conical<'_> {
    fn assign(&self, axes: &[PseudoJet]) -> Vec<(Option<usize>, f64)> {
        let axes = Vec::from_iter(axes.iter().map(point_of));
        let Nearest { owners, distances2: angles } = self.level.run(Assign(self, &axes));
        let costs = angles.as_flattened().iter().zip(self.pt.as_flattened());
        self.owners(&owners).zip(costs.map(|(angle, pt)| angle * pt)).collect()
    }

    fn descend(&self, axes: &[PseudoJet], n: usize) -> Vec<PseudoJet> {
        let (axes, owners) = self.level.run(Descend(self, axes.iter().map(point_of).collect(), n));
        let mut subjets = vec![PseudoJet::ZERO; axes.len()];
        for (owner, particle) in self.owners(&owners).zip(self.particles) {
            if let Some(owner) = owner {
                subjets[owner] += *particle;
            }
        }
        let axis = |(Point { y, phi }, subjet): (Point, PseudoJet)| {
            // A seed along the beam stays there, where its exponential would overflow.
            let y = y.clamp(-700.0, 700.0);
            PseudoJet::from_pt_y_phi_m(subjet.modp() / libm::cosh(y), y, phi, 0.0)
        };
        axes.into_iter().zip(subjets).map(axis).collect()
    }
}

struct Locate<'a>(&'a [PseudoJet]);

impl Kernel for Locate<'_> {
    type Output = (Positions, Vec<Block>);

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Self::Output {
        let mut pt = column(self.0, PseudoJet::pt2);
        raise(pt.as_flattened_mut(), 0.5);
        (Positions::of(self.0), pt)
    }
}

/// Finds the nearest axes, with ΔR^β in place of ΔR².
struct Assign<'a>(&'a Conical<'a>, &'a [Point]);

impl Kernel for Assign<'_> {
    type Output = Nearest;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Nearest {
        let Self(jet, axes) = self;
        let mut nearest = jet.blank();
        jet.find_nearest(simd, axes, jet.measure.beam_distance(), &mut nearest);
        raise(nearest.distances2.as_flattened_mut(), 0.5 * jet.beta);
        nearest
    }
}

/// Moves each axis to the mean of its particles, weighted by pt·ΔR^(β−2), until they rest: Thaler
/// and Van Tilburg, JHEP 02 (2012) 093.
struct Descend<'a>(&'a Conical<'a>, Vec<Point>, usize);

impl Kernel for Descend<'_> {
    type Output = (Vec<Point>, Vec<Block>);

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let Self(jet, mut axes, n) = self;
        let mut nearest = jet.blank();
        for _ in 0..MOST_ROUNDS {
            jet.find_nearest(simd, &axes, jet.measure.cutoff, &mut nearest);
            let pulls = nearest.distances2.as_flattened_mut();
            for pull in pulls.iter_mut() {
                // A particle on the axis would have infinite weight.
                *pull += ACCURACY * ACCURACY;
            }
            raise(pulls, 0.5 * jet.beta - 1.0);
            let mut travel = 0.0;
            for (number, axis) in (0..).zip(&mut axes) {
                let centre = jet.centre(simd, *axis, f64::from(number), &nearest);
                travel += centre.distance2(*axis).sqrt();
                *axis = centre;
            }
            if travel / n as f64 <= ACCURACY {
                break;
            }
        }
        (axes, nearest.owners)
    }
}
