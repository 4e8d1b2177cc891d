//! What a `PseudoJet` computes from its components.

use super::PyPseudoJet;
use pyo3::prelude::*;

macro_rules! quantities {
    ($($name:literal = $method:ident: $doc:literal)*) => {
        #[pymethods]
        impl PyPseudoJet {$(
            #[doc = $doc]
            #[pyo3(name = $name)]
            fn $method(&self) -> f64 {
                self.momentum.$method()
            }
        )*}
    };
}

quantities! {
    "px" = px: "The momentum along x."
    "py" = py: "The momentum along y."
    "pz" = pz: "The momentum along the beam."
    "E" = e: "The energy."
    "pt" = pt: "The transverse momentum."
    "pt2" = pt2: "The squared transverse momentum."
    "modp" = modp: "The size of the three-momentum."
    "modp2" = modp2: "The squared three-momentum."
    "m" = m: "The mass, which is negative for a spacelike momentum."
    "m2" = m2: "The squared mass."
    "mt" = mt: "The transverse mass."
    "mt2" = mt2: "The squared transverse mass."
    "Et" = et: "The transverse energy."
    "Et2" = et2: "The squared transverse energy."
    "rap" = rap: "The rapidity."
    "eta" = eta: "The pseudorapidity."
    "phi" = phi: "The azimuth, from 0 to 2 pi."
    "phi_std" = phi_std: "The azimuth, from -pi to pi."
    "theta" = theta: "The polar angle."
}

#[pymethods]
impl PyPseudoJet {
    /// The cosine of the polar angle.
    fn cos_theta(&self) -> f64 {
        self.momentum.direction()[2].clamp(-1.0, 1.0)
    }

    /// The components (px, py, pz, E).
    fn four_mom(&self) -> (f64, f64, f64, f64) {
        self.momentum.four_mom().into()
    }

    /// The azimuth of `other` less this one's, from -pi to pi.
    fn delta_phi_to(&self, other: &Self) -> f64 {
        self.momentum.delta_phi_to(&other.momentum)
    }

    /// The distance to `other` in rapidity and azimuth.
    #[pyo3(name = "delta_R")]
    fn delta_r(&self, other: &Self) -> f64 {
        self.momentum.delta_r(&other.momentum)
    }

    /// The square of `delta_R`.
    fn squared_distance(&self, other: &Self) -> f64 {
        self.momentum.delta_r2(&other.momentum)
    }

    /// That times the smaller of the two squared transverse momenta.
    fn kt_distance(&self, other: &Self) -> f64 {
        self.pt2().min(other.pt2()) * self.squared_distance(other)
    }

    fn _dot(&self, other: &Self) -> f64 {
        self.momentum.dot(&other.momentum)
    }

    fn _direction(&self) -> [f64; 3] {
        self.momentum.direction()
    }
}
