//! The distance that decides which flavours meet:
//!
//! u = max(pt)^α · min(pt)^(2−α) · Ω², with Ω² = 2·[(cosh(ω·Δy) − 1)/ω² + 1 − cos Δφ].
//!
//! At small angles Ω² is ΔR². It grows exponentially in Δy, which keeps flavour near the beam out of
//! central jets. Most pairs are ruled out by a bound that needs no transcendental function.

use crate::numbers::{TINY, chord2, delta_phi, power};
use fastjet_core::{Error, Geometry, PseudoJet, check_parameter};

/// Below this, a rapidity or a difference in azimuth is worked out again in a more accurate way.
const SMALL: f64 = 0.1;
/// Rapidities stop here, so that their differences can be squared.
const LARGEST_RAPIDITY: f64 = 1e150;
/// Keeps a bound below the exact value despite rounding.
pub(super) const MARGIN: f64 = 1.0 - 1e-9;
/// Ω² is at least this much of ΔR². The least is 4/π², for Δφ = π.
pub(super) const LEAST_STRETCH: f64 = 0.4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Measure {
    pub(super) alpha: f64,
    /// With 0, Ω² is ΔR².
    pub(super) omega: f64,
    /// Then E stands for pt, and 2(1 − cos θ) for Ω².
    is_spherical: bool,
}

/// What a [`Measure`] needs to know of a pseudojet.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Site {
    pub(super) y: f64,
    phi: f64,
    /// Its pt, or its energy on the sphere.
    pub(super) hardness: f64,
    /// That to the power α, and to the power 2 − α.
    as_harder: f64,
    as_softer: f64,
    /// The unit vector along its pt, or along its momentum on the sphere.
    direction: [f64; 3],
}

impl Measure {
    pub(super) fn new(alpha: f64, omega: f64, geometry: Geometry) -> Result<Self, Error> {
        check_parameter("alpha", alpha, (0.0..=2.0).contains(&alpha), "from 0 to 2")?;
        check_parameter("omega", omega, (0.0..=100.0).contains(&omega), "from 0 to 100")?;
        Ok(Self { alpha, omega, is_spherical: geometry == Geometry::Sphere })
    }

    pub(super) fn hardness(&self, p: &PseudoJet) -> f64 {
        if self.is_spherical { p.e().abs() } else { p.pt() }
    }

    pub(super) fn site(&self, p: &PseudoJet) -> Site {
        let site = self.of_hardness(self.hardness(p));
        if self.is_spherical {
            return Site { direction: p.direction(), ..site };
        }
        let y = match p.rap() {
            y if y.abs() < SMALL && p.e() > 2.0 * p.pz().abs() => {
                0.5 * libm::log1p(2.0 * p.pz() / (p.e() - p.pz()))
            }
            y if y.is_nan() => LARGEST_RAPIDITY,
            y => y.clamp(-LARGEST_RAPIDITY, LARGEST_RAPIDITY),
        };
        let pt = site.hardness;
        let direction = if pt > 0.0 { [p.px() / pt, p.py() / pt, 0.0] } else { [1.0, 0.0, 0.0] };
        Site { y, phi: p.phi(), direction, ..site }
    }

    /// A site that is nowhere, and serves only for its [`scale`](Site::scale).
    pub(super) fn of_hardness(&self, hardness: f64) -> Site {
        let (as_harder, as_softer) =
            (power(hardness, self.alpha), power(hardness, 2.0 - self.alpha));
        Site { hardness, as_harder, as_softer, ..Site::default() }
    }

    /// u, if it is below `limit`, and otherwise any number that is not.
    #[inline(always)]
    pub(super) fn distance(&self, a: &Site, b: &Site, limit: f64) -> f64 {
        let scale = a.scale(b);
        if self.is_spherical {
            return scale * chord2(a.direction, b.direction);
        }
        let (dy2, dphi2) = a.rough_separation2(b);
        // The first two terms of the cosine's series bound it.
        let least = scale * (dy2 + dphi2 * (1.0 - dphi2 * (1.0 / 12.0))) * MARGIN;
        if least < limit { scale * self.angle2(a.separation(b)) } else { f64::INFINITY }
    }

    /// Ω², given Δy and Δφ.
    pub(super) fn angle2(&self, (dy, dphi): (f64, f64)) -> f64 {
        let flat = dy * dy + dphi * dphi;
        if flat <= TINY || self.omega == 0.0 {
            return flat;
        }
        let (along, around) =
            (libm::sinh(0.5 * self.omega * dy) / self.omega, libm::sin(0.5 * dphi));
        4.0 * (along * along + around * around)
    }
}

impl Site {
    /// max(pt)^α · min(pt)^(2−α), which rises with either pt.
    #[inline(always)]
    pub(super) fn scale(&self, other: &Self) -> f64 {
        let (harder, softer) =
            if self.hardness < other.hardness { (other, self) } else { (self, other) };
        harder.as_harder * softer.as_softer
    }

    /// Δy² and Δφ², the latter with the rounding of the two azimuths.
    #[inline(always)]
    pub(super) fn rough_separation2(&self, other: &Self) -> (f64, f64) {
        let (dy, dphi) = (self.y - other.y, delta_phi(self.phi, other.phi));
        (dy * dy, dphi * dphi)
    }

    /// Δy and Δφ, up to their signs.
    pub(super) fn separation(&self, other: &Self) -> (f64, f64) {
        let ([x, y, _], [other_x, other_y, _]) = (self.direction, other.direction);
        let dphi = delta_phi(self.phi, other.phi);
        (self.y - other.y, if dphi < SMALL { libm::asin(x * other_y - y * other_x) } else { dphi })
    }
}
