//! Where a pseudojet lies on the rapidity-azimuth cylinder.

use super::PseudoJet;
use super::kernels::{azimuth, half_ln_ratio, is_moderate};
use std::f64::consts::{PI, TAU};
use std::hint::select_unpredictable as select;

impl PseudoJet {
    /// The rapidity y.
    ///
    /// A spacelike momentum counts as massless. A massless one along the beam has
    /// y = ±([`MAX_RAP`](Self::MAX_RAP) + |pz|).
    #[inline(always)]
    pub fn rap(&self) -> f64 {
        let (rap, holds) = ordinary_rapidity(self.px, self.py, self.pz, self.e);
        if holds && !self.has_stored_coordinates() { rap } else { self.special_rapidity() }
    }

    /// The azimuth φ, in [0, 2π). It is 0 when pt is.
    #[inline(always)]
    pub fn phi(&self) -> f64 {
        if self.has_stored_coordinates() { self.stored_phi } else { phi(self.px, self.py) }
    }

    /// The azimuth in (−π, π].
    pub fn phi_std(&self) -> f64 {
        let phi = self.phi();
        if phi > PI { phi - TAU } else { phi }
    }

    /// The pseudorapidity η. On the beam axis it is +[`MAX_RAP`](Self::MAX_RAP), whatever the
    /// sign of pz, as in FastJet.
    pub fn eta(&self) -> f64 {
        if self.px == 0.0 && self.py == 0.0 {
            return Self::MAX_RAP;
        }
        if self.pz == 0.0 {
            return 0.0;
        }
        let theta = libm::atan(self.pt() / self.pz);
        let theta = if theta.is_sign_negative() { theta + PI } else { theta };
        (-libm::log(libm::tan(theta / 2.0))).min(Self::MAX_RAP)
    }

    /// The azimuth of `other` less this one's, in [−π, π].
    pub fn delta_phi_to(&self, other: &Self) -> f64 {
        match other.phi() - self.phi() {
            difference if difference > PI => difference - TAU,
            difference if difference < -PI => difference + TAU,
            difference => difference,
        }
    }

    /// ΔR² = Δφ² + Δy² to `other`.
    pub fn delta_r2(&self, other: &Self) -> f64 {
        let (delta_phi, delta_rap) = (self.delta_phi_to(other), self.rap() - other.rap());
        delta_phi * delta_phi + delta_rap * delta_rap
    }

    /// The distance ΔR to `other` on the rapidity-azimuth cylinder.
    pub fn delta_r(&self, other: &Self) -> f64 {
        self.delta_r2(other).sqrt()
    }

    /// The rapidity and the azimuth, if they were given.
    #[doc(hidden)]
    #[inline(always)]
    pub fn stored_coordinates(&self) -> Option<[f64; 2]> {
        self.has_stored_coordinates().then_some([self.stored_rap, self.stored_phi])
    }

    #[inline(always)]
    pub(super) fn has_stored_coordinates(&self) -> bool {
        self.stored_phi >= 0.0
    }

    #[cold]
    fn special_rapidity(self) -> f64 {
        if self.has_stored_coordinates() {
            return self.stored_rap;
        }
        if self.pt2() == 0.0 && self.e == self.pz.abs() {
            let size = Self::MAX_RAP + self.pz.abs();
            return if self.pz >= 0.0 { size } else { -size };
        }
        let (mt2, plus2) = rapidity_terms(self.px, self.py, self.pz, self.e);
        let backward = 0.5 * libm::log(mt2 / plus2);
        if self.pz > 0.0 { -backward } else { backward }
    }
}

/// mt² and (E + |pz|)². Their ratio gives the rapidity without the cancellation in E − |pz|.
#[inline(always)]
fn rapidity_terms(px: f64, py: f64, pz: f64, e: f64) -> (f64, f64) {
    let pt2 = px * px + py * py;
    let m2 = (e + pz) * (e - pz) - pt2;
    let plus = e + pz.abs();
    (pt2 + select(m2 > 0.0, m2, 0.0), plus * plus)
}

/// The rapidity, and whether it holds: it does not on the beam axis or for extreme sizes.
#[inline(always)]
pub(super) fn ordinary_rapidity(px: f64, py: f64, pz: f64, e: f64) -> (f64, bool) {
    let (mt2, plus2) = rapidity_terms(px, py, pz, e);
    let sign = select(pz > 0.0, -1.0, 1.0);
    (half_ln_ratio(mt2, plus2) * sign, is_moderate(mt2) & is_moderate(plus2))
}

#[inline(always)]
pub(super) fn phi(px: f64, py: f64) -> f64 {
    select(px * px + py * py == 0.0, 0.0, azimuth(px, py))
}
