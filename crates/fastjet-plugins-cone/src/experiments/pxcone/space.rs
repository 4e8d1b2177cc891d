//! PxCone's two geometries.

use crate::experiments::shared::{Axis, ConeError, record, wrap_at};
use fastjet_core::PseudoJet;
use libm::{atan2, log};

/// The weight of some particles and their axis.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cone<const N: usize> {
    pub(super) weight: f64,
    pub(super) axis: [f64; N],
}

/// An event in a geometry whose positions have `N` coordinates.
pub(super) trait Space<const N: usize> {
    /// Each particle as a cone of its own.
    fn particles(&self) -> &[Cone<N>];

    fn cone(&self, members: &[u32]) -> Cone<N>;

    /// It is 1 for equal positions, and falls with their distance.
    fn closeness(a: [f64; N], b: [f64; N]) -> f64;

    /// The closeness of a cone's edge to its axis.
    fn edge(radius: f64) -> f64;

    /// The closeness of the most distant cones that get a midpoint.
    fn midpoint_edge(radius: f64) -> f64;

    fn midpoint(a: [f64; N], b: [f64; N]) -> [f64; N];

    /// A map onto the cylinder that stretches no distance.
    fn chart(position: [f64; N]) -> Axis;

    /// The distance of a particle from the cone with these members.
    fn distance_from(&self, members: &[u32]) -> impl Fn(usize) -> f64;

    /// The momentum of a jet, unless the recombiner gives it.
    fn momentum(&self, members: &[u32]) -> PseudoJet;
}

/// Pseudorapidity and azimuth, weighted by pt.
pub(super) struct Cylinder(Vec<Cone<2>>);

/// The Fortran has these constants in single precision.
const PI: f64 = std::f32::consts::PI as f64;
const NEGLIGIBLE_ANGLE: f64 = 1e-15_f32 as f64;
const ALONG_THE_BEAM: f64 = 4.25e-18_f32 as f64;

#[inline]
fn wrap(angle: f64) -> f64 {
    let angle = wrap_at(angle, PI);
    if angle.abs() < NEGLIGIBLE_ANGLE { 0.0 } else { angle }
}

/// [`wrap`] for the running mean, where a predicted branch shortens the chain of dependencies.
#[inline]
fn wrap_rarely(angle: f64) -> f64 {
    #[cold]
    fn rarely(angle: f64) -> f64 {
        wrap(angle)
    }
    if (NEGLIGIBLE_ANGLE..PI).contains(&angle.abs()) { angle } else { rarely(angle) }
}

impl Cylinder {
    pub(super) fn new(particles: &[PseudoJet]) -> Self {
        let place = |particle: &PseudoJet| {
            let (pt2, plus) = (particle.pt2(), particle.modp() + particle.pz().abs());
            // NaN keeps a particle beyond |η| = 20 out of every cone.
            let in_range = pt2 > ALONG_THE_BEAM * (plus * plus);
            let eta = if in_range { 0.5 * log(plus * plus / pt2) } else { f64::NAN };
            let axis = [eta.copysign(particle.pz()), atan2(particle.py(), particle.px())];
            Cone { weight: pt2.sqrt(), axis }
        };
        Self(particles.iter().map(place).collect())
    }

    #[inline]
    fn distance2(a: [f64; 2], b: [f64; 2]) -> f64 {
        let (delta_eta, delta_phi) = (a[0] - b[0], wrap(a[1] - b[1]));
        delta_eta * delta_eta + delta_phi * delta_phi
    }
}

impl Space<2> for Cylinder {
    fn particles(&self) -> &[Cone<2>] {
        &self.0
    }

    fn cone(&self, members: &[u32]) -> Cone<2> {
        let [mut weight, mut eta, mut phi] = [0.0; 3];
        for particle in members.iter().map(|&i| self.0[i as usize]) {
            weight += particle.weight;
            let share = particle.weight / weight;
            eta += share * (particle.axis[0] - eta);
            phi = wrap_rarely(phi + share * wrap_rarely(particle.axis[1] - phi));
        }
        Cone { weight, axis: [eta, phi] }
    }

    #[inline]
    fn closeness(a: [f64; 2], b: [f64; 2]) -> f64 {
        1.0 - Self::distance2(a, b)
    }

    fn edge(radius: f64) -> f64 {
        1.0 - radius * radius
    }

    fn midpoint_edge(radius: f64) -> f64 {
        Self::edge(2.0 * radius)
    }

    fn midpoint(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
        [(a[0] + b[0]) / 2.0, wrap(a[1] + 0.5 * wrap(b[1] - a[1]))]
    }

    fn chart([u, phi]: [f64; 2]) -> Axis {
        Axis { u, phi }
    }

    fn distance_from(&self, members: &[u32]) -> impl Fn(usize) -> f64 {
        let axis = self.cone(members).axis;
        move |particle| Self::distance2(self.0[particle].axis, axis)
    }

    fn momentum(&self, members: &[u32]) -> PseudoJet {
        let Cone { weight, axis: [eta, phi] } = self.cone(members);
        record::massless(weight, eta, phi)
    }
}

/// Directions in space, weighted by energy.
pub(super) struct Sphere {
    momenta: Vec<PseudoJet>,
    particles: Vec<Cone<3>>,
}

impl Sphere {
    pub(super) fn new(momenta: &[PseudoJet]) -> Result<Self, ConeError> {
        match momenta.iter().position(|momentum| momentum.modp2() == 0.0) {
            Some(index) => Err(ConeError::NoDirection { index }),
            None => Ok(Self {
                momenta: momenta.to_vec(),
                particles: momenta.iter().map(Self::cone_along).collect(),
            }),
        }
    }

    fn cone_along(momentum: &PseudoJet) -> Cone<3> {
        let length = momentum.modp();
        Cone { weight: momentum.e(), axis: three_vector(momentum).map(|x| x / length) }
    }
}

fn three_vector(momentum: &PseudoJet) -> [f64; 3] {
    [momentum.px(), momentum.py(), momentum.pz()]
}

#[inline]
fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn normalised(vector: [f64; 3]) -> [f64; 3] {
    let inverse = 1.0 / dot(vector, vector).sqrt();
    vector.map(|x| x * inverse)
}

impl Space<3> for Sphere {
    fn particles(&self) -> &[Cone<3>] {
        &self.particles
    }

    fn cone(&self, members: &[u32]) -> Cone<3> {
        Self::cone_along(&self.momentum(members))
    }

    #[inline]
    fn closeness(a: [f64; 3], b: [f64; 3]) -> f64 {
        dot(a, b)
    }

    fn edge(radius: f64) -> f64 {
        libm::cos(radius)
    }

    /// The window has no width, so in effect there are no midpoints.
    fn midpoint_edge(radius: f64) -> f64 {
        Self::edge(radius)
    }

    fn midpoint(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
        normalised(std::array::from_fn(|i| a[i] + b[i]))
    }

    fn chart([x, _, z]: [f64; 3]) -> Axis {
        Axis { u: z, phi: x }
    }

    fn distance_from(&self, members: &[u32]) -> impl Fn(usize) -> f64 {
        let sum = three_vector(&self.momentum(members));
        move |particle| {
            let own = three_vector(&self.momenta[particle]);
            libm::acos(dot(own, sum) * (1.0 / (dot(own, own) * dot(sum, sum)).sqrt()))
        }
    }

    fn momentum(&self, members: &[u32]) -> PseudoJet {
        members.iter().fold(PseudoJet::ZERO, |sum, &i| sum + self.momenta[i as usize])
    }
}
