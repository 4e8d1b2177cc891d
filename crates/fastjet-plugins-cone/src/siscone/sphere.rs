//! SISCone in the angles between three-momenta.

use super::protojet::{Footprint, Protojet};
use super::scale::Totals;
use super::search::{Chart, CubeFace};
use super::surface::{Names, Particle, Surface};
use fastjet_core::{Error, Geometry, PseudoJet};

/// The scale by which [`SphericalSisCone`](super::SphericalSisCone) orders protojets. Their
/// overlap is always measured in energy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SphericalSisConeScale {
    /// Σ E_i·(1 + β² sin²θ_i), with θ_i the angle to the protojet and β the protojet's speed.
    #[default]
    ETilde,
    /// The energy. It is infrared unsafe for the decay of two identical heavy particles.
    E,
}

impl SphericalSisConeScale {
    /// Every scale.
    pub const ALL: &[Self] = &[Self::ETilde, Self::E];

    /// The scale's name in a definition's text.
    pub const fn name(self) -> &'static str {
        match self {
            Self::ETilde => "Etilde",
            Self::E => "E",
        }
    }

    /// What the scale adds to the energy of a particle in a protojet of this momentum, as a
    /// fraction of that energy.
    fn surcharge(self, particle: &Particle<Self>, protojet: &PseudoJet) -> f64 {
        let [px, py, pz, e] = protojet.four_mom();
        match self {
            Self::ETilde if e != 0.0 => cross2(particle.point, [px / e, py / e, pz / e]),
            _ => 0.0,
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("particle {0} has no three-momentum: spherical SISCone needs a direction for each")]
struct NoDirection(usize);

impl Surface for SphericalSisConeScale {
    /// A unit vector.
    type Point = [f64; 3];
    type Projection = CubeFace;

    const GEOMETRY: Geometry = Geometry::Sphere;
    const NAMES: Names = Names {
        name: "sphericalsiscone",
        title: "Spherical SISCone",
        hardness: "E",
        protojet_cut: "protojet_Emin",
    };

    fn takes_part(index: usize, particle: &PseudoJet) -> Result<bool, Error> {
        if particle.modp2().is_normal() {
            Ok(true)
        } else {
            Err(Error::Algorithm(NoDirection(index).into()))
        }
    }

    fn point(momentum: &PseudoJet) -> [f64; 3] {
        momentum.direction()
    }

    fn footprint([x, y, z]: [f64; 3]) -> Footprint {
        // Each coordinate has its own range of bands in each half of the sphere.
        let half = if z < 0.0 { 8.0 } else { 24.0 };
        Footprint::at([half + 7.9 * x, half + 7.9 * y])
    }

    fn separation(a: [f64; 3], b: [f64; 3]) -> f64 {
        libm::atan2(cross2(a, b).sqrt(), a[0] * b[0] + a[1] * b[1] + a[2] * b[2])
    }

    fn hardness2(momentum: &PseudoJet) -> f64 {
        momentum.e() * momentum.e().abs()
    }

    fn charts(particles: &[Particle<Self>], radius: f64) -> Vec<Chart<CubeFace>> {
        CubeFace::charts(particles.iter().map(|p| (p.point, &p.momentum)), radius)
    }

    fn description(self) -> &'static str {
        match self {
            Self::ETilde => "Etilde (sum of E.[1+sin^2(theta_{i,jet})])",
            Self::E => "E (IR unsafe for pairs of identical decayed heavy particles)",
        }
    }

    fn keyword(self) -> &'static str {
        self.name()
    }

    fn scale2(self, totals: &Totals, members: &[u32], particles: &[Particle<Self>]) -> f64 {
        let members = members.iter().map(|&member| &particles[member as usize]);
        let sum: f64 =
            members.map(|p| p.momentum.e() * (1.0 + self.surcharge(p, &totals.momentum))).sum();
        sum * sum
    }

    fn for_overlaps(self) -> Self {
        Self::E
    }

    fn lead(self, a: &Protojet, b: &Protojet, particles: &[Particle<Self>]) -> f64 {
        let difference = |(member, sign): (usize, f64)| {
            let particle = &particles[member];
            let in_a = if sign < 0.0 { 0.0 } else { self.surcharge(particle, &a.momentum) };
            let in_b = if sign > 0.0 { 0.0 } else { self.surcharge(particle, &b.momentum) };
            particle.momentum.e() * (sign + (in_a - in_b))
        };
        a.compare_members(b).map(difference).sum()
    }
}

/// |a × b|².
fn cross2(a: [f64; 3], b: [f64; 3]) -> f64 {
    let [x, y, z] = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i]);
    x * x + y * y + z * z
}
