//! FastJet's numbers, to the bit.
//!
//! The library's own rapidities and azimuths are the same on every platform, and so differ in the
//! last place from those that FastJet gets from the platform's `log` and `atan2`. A program can print
//! a distance, so each is worked out again here, operation by operation as FastJet's headers and
//! results show it to be done.

use std::f64::consts::{PI, TAU};
use std::fmt;
use std::hint::select_unpredictable as select;

/// What a `PseudoJet` holds in place of coordinates that it has not worked out.
const NO_PHI: f64 = -100.0;
const NO_RAP: f64 = -1e200;

/// Weights and scales within this range meet none of the floors and ceilings of either program.
const ORDINARY: std::ops::Range<f64> = 1e-280..1e280;

/// Only particles along the beam lie further out.
pub(crate) const MAX_RAP: f64 = 1000.0;

/// The numbers of a `PseudoJet`, in its order.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub(crate) struct Kinematics {
    pub(crate) momentum: [f64; 4],
    phi: f64,
    rap: f64,
    /// After scaling, it can differ in the last place from that of the components.
    pub(crate) pt2: f64,
}

impl Kinematics {
    #[inline(always)]
    pub(crate) fn new(momentum: [f64; 4]) -> Self {
        let [px, py, ..] = momentum;
        Self { momentum, phi: NO_PHI, rap: NO_RAP, pt2: px * px + py * py }
    }

    /// The rapidity and the azimuth, if they are stored.
    #[inline(always)]
    pub(crate) fn coordinates(&self) -> Option<[f64; 2]> {
        (self.phi != NO_PHI).then_some([self.rap, self.phi])
    }

    #[inline(always)]
    pub(crate) fn unplaced(self) -> Self {
        Self { phi: NO_PHI, rap: NO_RAP, ..self }
    }

    #[inline(always)]
    pub(crate) fn placed_at(self, [rap, phi]: [f64; 2]) -> Self {
        Self { phi, rap, ..self }
    }

    /// The same with coordinates. They mean nothing on the beam axis.
    pub(crate) fn placed(self) -> Self {
        if self.coordinates().is_some() {
            return self;
        }
        let (numerator, denominator) = self.rapidity_ratio();
        self.placed_at([self.rapidity_from((numerator / denominator).ln()), self.azimuth()])
    }

    /// The fraction that is exp(−2|y|). A negative m² counts as 0.
    #[inline(always)]
    pub(crate) fn rapidity_ratio(&self) -> (f64, f64) {
        let [_, _, pz, e] = self.momentum;
        let (m2, plus) = ((e + pz) * (e - pz) - self.pt2, e + pz.abs());
        (self.pt2 + select(m2 > 0.0, m2, 0.0), plus * plus)
    }

    /// The rapidity, given the logarithm of that fraction.
    #[inline(always)]
    pub(crate) fn rapidity_from(&self, logarithm: f64) -> f64 {
        let sign = u64::from(self.momentum[2] > 0.0) << 63;
        f64::from_bits((0.5 * logarithm).to_bits() ^ sign)
    }

    #[inline(always)]
    pub(crate) fn azimuth(&self) -> f64 {
        let phi = self.momentum[1].atan2(self.momentum[0]);
        let phi = if phi < 0.0 { phi + TAU } else { phi };
        if phi >= TAU { 0.0 } else { phi }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Geometry {
    Cylinder,
    Sphere,
}

/// How a pseudojet's weight follows from its scale, which is pt² or E².
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Weight {
    Scale,
    One,
    Inverse,
    Power(f64),
}

/// A pseudojet as the distance measure sees it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    /// The rapidity and the azimuth, or the direction in space.
    pub(crate) place: [f64; 3],
    pub(crate) weight: f64,
}

/// The distance measure of an algorithm. The step with the least cost is taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Measure {
    pub(crate) geometry: Geometry,
    pub(crate) weight: Weight,
    pub(crate) radius: f64,
    /// Pairs merge only below this squared angle.
    pub(crate) threshold: f64,
    /// The recorded distance of a step is its cost times this.
    pub(crate) normalisation: f64,
}

impl Measure {
    pub(crate) fn new(geometry: Geometry, weight: Weight, radius: f64, threshold: f64) -> Self {
        Self { geometry, weight, radius, threshold, normalisation: 1.0 / threshold }
    }

    /// Its site, and whether it is ordinary: a special case for neither program. On the cylinder, it
    /// must have its coordinates.
    #[inline(always)]
    pub(crate) fn site_of(&self, jet: &Kinematics) -> (Site, bool) {
        let [px, py, pz, e] = jet.momentum;
        let (scale, place, is_ordinary) = match self.geometry {
            Geometry::Cylinder => {
                let is_ordinary = jet.rap.abs() < MAX_RAP && (0.0..TAU).contains(&jet.phi);
                (jet.pt2, [jet.rap, jet.phi, 0.0], is_ordinary)
            }
            Geometry::Sphere => {
                let p2 = jet.pt2 + pz * pz;
                let inverse = 1.0 / p2.sqrt();
                (e * e, [px * inverse, py * inverse, pz * inverse], ORDINARY.contains(&p2))
            }
        };
        let weight = match self.weight {
            Weight::Scale => scale,
            Weight::One => 1.0,
            Weight::Inverse => 1.0 / scale,
            Weight::Power(p) => scale.powf(p),
        };
        let is_ordinary = is_ordinary && ORDINARY.contains(&scale) && ORDINARY.contains(&weight);
        (Site { place, weight }, is_ordinary)
    }

    #[inline(always)]
    pub(crate) fn pair_cost(&self, a: &Site, b: &Site) -> f64 {
        let ([x, y, z], [u, v, w]) = (a.place, b.place);
        let angle2 = match self.geometry {
            Geometry::Cylinder => {
                let (rap, phi) = (x - u, (y - v).abs());
                let phi = select(phi > PI, TAU - phi, phi);
                phi * phi + rap * rap
            }
            Geometry::Sphere => 2.0 * (1.0 - x * u - y * v - z * w),
        };
        angle2 * select(a.weight < b.weight, a.weight, b.weight)
    }

    #[inline(always)]
    pub(crate) fn beam_cost(&self, site: &Site) -> f64 {
        self.threshold * site.weight
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prefix = if self.geometry == Geometry::Sphere { "ee" } else { "" };
        match self.weight {
            Weight::Scale => write!(f, "{prefix}kt"),
            Weight::One => write!(f, "ca"),
            Weight::Inverse => write!(f, "antikt"),
            Weight::Power(p) => write!(f, "{prefix}genkt,p={p}"),
        }?;
        write!(f, ",R={}", self.radius)
    }
}
