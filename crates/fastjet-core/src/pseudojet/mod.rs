mod batch;
mod convert;
mod coordinates;
mod kernels;
mod ops;
mod sort;

pub use batch::MomentumBatch;
pub use convert::FourMomentum;
pub use sort::{sorted_by_e, sorted_by_pt, sorted_by_pz, sorted_by_rapidity};

use std::f64::consts::TAU;
use std::fmt;

/// A four-momentum with an index of the user's choosing: a particle, a jet, or anything between.
///
/// It is a plain value and knows no history; see [`Jet`](crate::Jet) for that.
///
/// ```
/// use fastjet_core::PseudoJet;
///
/// let pair = PseudoJet::new(3.0, 0.0, 4.0, 5.0) + PseudoJet::new(0.0, 4.0, -3.0, 5.0);
/// assert_eq!((pair.pt(), pair.m2()), (5.0, 74.0));
/// ```
#[derive(Clone, Copy)]
pub struct PseudoJet {
    px: f64,
    py: f64,
    pz: f64,
    e: f64,
    // Coordinates that were given rather than derived. They would not survive the round trip
    // through the components, and FastJet clusters with them. A negative φ means that there are none.
    stored_rap: f64,
    stored_phi: f64,
    user_index: i64,
}

impl PseudoJet {
    /// The rapidity beyond which massless particles along the beam are placed.
    pub const MAX_RAP: f64 = 1e5;

    /// The largest size of a component that can be clustered. It leaves room to square the sum of
    /// any event.
    pub const MAX_COMPONENT: f64 = 1e140;

    /// The zero vector.
    pub const ZERO: Self = Self::new(0.0, 0.0, 0.0, 0.0);

    /// A pseudojet with these components, and user index −1.
    #[inline]
    pub const fn new(px: f64, py: f64, pz: f64, e: f64) -> Self {
        Self { px, py, pz, e, stored_rap: 0.0, stored_phi: -1.0, user_index: -1 }
    }

    /// A pseudojet from its transverse momentum, rapidity, azimuth and mass.
    ///
    /// [`rap`](Self::rap) and [`phi`](Self::phi) return exactly the values given here, with φ
    /// brought into [0, 2π).
    pub fn from_pt_y_phi_m(pt: f64, y: f64, phi: f64, m: f64) -> Self {
        let mt = if m == 0.0 { pt } else { (pt * pt + m * m).sqrt() };
        let boost = libm::exp(y);
        let (plus, minus) = (mt * boost, mt / boost);
        let (sin, cos) = libm::sincos(phi);
        let momentum = Self::new(pt * cos, pt * sin, 0.5 * (plus - minus), 0.5 * (plus + minus));
        momentum.placed_at(y, phi)
    }

    /// A pseudojet from its transverse momentum, pseudorapidity, azimuth and mass. A negative
    /// mass stands for a negative m², as in [`m`](Self::m).
    pub fn from_pt_eta_phi_m(pt: f64, eta: f64, phi: f64, m: f64) -> Self {
        let (sin, cos) = libm::sincos(phi);
        let pz = pt * libm::sinh(eta);
        let e2 = pt * pt + pz * pz + m * m.abs();
        Self::new(pt * cos, pt * sin, pz, if e2 < 0.0 { 0.0 } else { e2.sqrt() })
    }

    /// The same momentum, with a rapidity and an azimuth that were found elsewhere.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn placed_at(self, y: f64, phi: f64) -> Self {
        let phi = if (0.0..TAU).contains(&phi) { phi } else { phi.rem_euclid(TAU) };
        self.with_coordinates(y, if phi < TAU { phi } else { 0.0 })
    }

    #[inline]
    fn with_coordinates(self, stored_rap: f64, stored_phi: f64) -> Self {
        Self { stored_rap, stored_phi, ..self }
    }

    /// The same momentum with another user index.
    #[inline]
    #[must_use]
    pub const fn with_user_index(self, user_index: i64) -> Self {
        Self { user_index, ..self }
    }

    /// The momentum of `other` with this pseudojet's user index.
    #[inline]
    #[must_use]
    pub const fn with_momentum(self, other: Self) -> Self {
        other.with_user_index(self.user_index)
    }

    /// The user's index. It is −1 unless set, and for the result of a sum or merge.
    #[inline]
    pub const fn user_index(&self) -> i64 {
        self.user_index
    }

    /// Sets the user's index.
    #[inline]
    pub const fn set_user_index(&mut self, user_index: i64) {
        self.user_index = user_index;
    }

    /// The momentum along x.
    #[inline]
    pub const fn px(&self) -> f64 {
        self.px
    }

    /// The momentum along y.
    #[inline]
    pub const fn py(&self) -> f64 {
        self.py
    }

    /// The momentum along the beam.
    #[inline]
    pub const fn pz(&self) -> f64 {
        self.pz
    }

    /// The energy.
    #[inline]
    pub const fn e(&self) -> f64 {
        self.e
    }

    /// The components `[px, py, pz, E]`.
    #[inline]
    pub const fn four_mom(&self) -> [f64; 4] {
        [self.px, self.py, self.pz, self.e]
    }

    /// The squared transverse momentum.
    #[doc(alias = "perp2", alias = "kt2")]
    #[inline]
    pub fn pt2(&self) -> f64 {
        self.px * self.px + self.py * self.py
    }

    /// The transverse momentum.
    #[doc(alias = "perp")]
    #[inline]
    pub fn pt(&self) -> f64 {
        self.pt2().sqrt()
    }

    /// The squared three-momentum.
    #[inline]
    pub fn modp2(&self) -> f64 {
        self.pt2() + self.pz * self.pz
    }

    /// The size of the three-momentum.
    #[inline]
    pub fn modp(&self) -> f64 {
        self.modp2().sqrt()
    }

    /// The squared transverse mass, E² − pz².
    #[doc(alias = "mperp2")]
    #[inline]
    pub fn mt2(&self) -> f64 {
        (self.e + self.pz) * (self.e - self.pz)
    }

    /// The transverse mass, √|mt²|.
    #[doc(alias = "mperp")]
    #[inline]
    pub fn mt(&self) -> f64 {
        self.mt2().abs().sqrt()
    }

    /// The squared mass.
    #[inline]
    pub fn m2(&self) -> f64 {
        self.mt2() - self.pt2()
    }

    /// The mass, or −√(−m²) for a spacelike momentum.
    #[inline]
    pub fn m(&self) -> f64 {
        let m2 = self.m2();
        if m2 < 0.0 { -(-m2).sqrt() } else { m2.sqrt() }
    }

    /// The transverse energy, E sin θ.
    pub fn et(&self) -> f64 {
        self.inverse_sin2_theta().map_or(0.0, |ratio| self.e / ratio.sqrt())
    }

    /// The squared transverse energy.
    pub fn et2(&self) -> f64 {
        self.inverse_sin2_theta().map_or(0.0, |ratio| self.e * self.e / ratio)
    }

    fn inverse_sin2_theta(&self) -> Option<f64> {
        let pt2 = self.pt2();
        (pt2 != 0.0).then(|| 1.0 + self.pz * self.pz / pt2)
    }

    /// The unit vector along the three-momentum, or along +z if that is too small to square.
    #[inline(always)]
    pub fn direction(&self) -> [f64; 3] {
        let modp2 = self.modp2();
        if modp2 < f64::MIN_POSITIVE {
            return [0.0, 0.0, 1.0];
        }
        let inverse = 1.0 / modp2.sqrt();
        [self.px * inverse, self.py * inverse, self.pz * inverse]
    }

    /// The polar angle θ, in [0, π].
    pub fn theta(&self) -> f64 {
        libm::atan2(self.pt(), self.pz)
    }

    /// The Minkowski product with `other`, with signature (−, −, −, +).
    pub fn dot(&self, other: &Self) -> f64 {
        self.e * other.e - self.px * other.px - self.py * other.py - self.pz * other.pz
    }

    /// Whether every component is finite and within [`MAX_COMPONENT`](Self::MAX_COMPONENT), as
    /// clustering requires.
    #[inline]
    pub fn is_valid(&self) -> bool {
        self.is_within(Self::MAX_COMPONENT)
    }

    #[inline]
    pub(crate) fn is_within(&self, limit: f64) -> bool {
        self.four_mom().iter().fold(true, |within, component| within & (component.abs() <= limit))
    }
}

impl Default for PseudoJet {
    fn default() -> Self {
        Self::ZERO
    }
}

/// Equal components and equal user index.
impl PartialEq for PseudoJet {
    fn eq(&self, other: &Self) -> bool {
        self.four_mom() == other.four_mom() && self.user_index == other.user_index
    }
}

impl fmt::Debug for PseudoJet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PseudoJet")
            .field("px", &self.px)
            .field("py", &self.py)
            .field("pz", &self.pz)
            .field("e", &self.e)
            .field("user_index", &self.user_index)
            .finish()
    }
}

impl AsRef<PseudoJet> for PseudoJet {
    fn as_ref(&self) -> &PseudoJet {
        self
    }
}

/// From `[px, py, pz, E]`.
impl From<[f64; 4]> for PseudoJet {
    #[inline]
    fn from([px, py, pz, e]: [f64; 4]) -> Self {
        Self::new(px, py, pz, e)
    }
}

/// To `[px, py, pz, E]`.
impl From<PseudoJet> for [f64; 4] {
    #[inline]
    fn from(pseudojet: PseudoJet) -> Self {
        pseudojet.four_mom()
    }
}
