//! The two surfaces on which all pairs can be compared.

use crate::clustering::{Measure, point_of, points_of};
use fastjet_core::PseudoJet;
use fastjet_geometry::{Cylinder, RoughMetric, Sphere};

/// How an algorithm's surface sees a pseudojet.
pub(super) trait Surface<const D: usize>: RoughMetric<D> + Send + Sync + 'static {
    fn locate(pseudojet: &PseudoJet) -> [f64; D];

    /// What its weight derives from.
    fn scale(pseudojet: &PseudoJet) -> f64;

    /// Visits each particle's index and coordinates.
    #[inline(always)]
    fn locate_each(particles: &[PseudoJet], mut visit: impl FnMut(usize, [f64; D])) {
        for (index, particle) in particles.iter().enumerate() {
            visit(index, Self::locate(particle));
        }
    }

    #[inline(always)]
    fn weight(pseudojet: &PseudoJet, measure: Measure) -> f64 {
        measure.weight.of(Self::scale(pseudojet))
    }
}

impl Surface<2> for Cylinder {
    #[inline(always)]
    fn locate(pseudojet: &PseudoJet) -> [f64; 2] {
        let point = point_of(pseudojet);
        [point.y, point.phi]
    }

    #[inline(always)]
    fn scale(pseudojet: &PseudoJet) -> f64 {
        pseudojet.pt2()
    }

    #[inline(always)]
    fn locate_each(particles: &[PseudoJet], mut visit: impl FnMut(usize, [f64; 2])) {
        points_of(
            particles,
            #[inline(always)]
            |index, point| visit(index, [point.y, point.phi]),
        );
    }
}

impl Surface<4> for Sphere {
    #[inline(always)]
    fn locate(pseudojet: &PseudoJet) -> [f64; 4] {
        let [x, y, z] = pseudojet.direction();
        [1.0, x, y, z]
    }

    #[inline(always)]
    fn scale(pseudojet: &PseudoJet) -> f64 {
        pseudojet.e() * pseudojet.e()
    }
}
