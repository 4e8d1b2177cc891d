//! The particles and the cones of D0 Run I.

use super::{Position, turned};
use crate::experiments::shared::record::massless;
use crate::experiments::shared::{ConeFinder, Memo};
use fastjet_core::PseudoJet;
use libm::{atan2, log};
use std::f64::consts::{PI, TAU};

/// Softer particles are seeds, but join no cone.
const MIN_PARTICLE_ET: f32 = 0.5;

/// A cone has settled when its squared move is below this, or after this many steps.
const SETTLED_MOVE2: f32 = 1e-4;
const MAX_STEPS: usize = 51;

/// A moving cone is given up below this fraction of the minimum Et of a jet.
const FLOOR_FRACTION: f32 = 0.01;

/// The polar angle at which the calorimeter ends: |η| = 4.51.
const MIN_THETA: f32 = 0.022;

/// What the original adds to keep its formulas away from zero.
const SMALL: f32 = 1e-5;

pub(super) struct Particle {
    pub(super) index: u32,
    pub(super) et: f64,
    /// The size of the pseudorapidity: the event is folded onto η ≥ 0.
    pub(super) eta: f64,
    pub(super) phi: f64,
    /// The massless three-momentum with these three coordinates.
    pub(super) vector: [f64; 3],
    position: Position,
}

impl Particle {
    /// A particle with no pt or no positive energy takes no part.
    pub(super) fn new(index: u32, particle: &PseudoJet) -> Option<Self> {
        let pt = particle.pt();
        let theta = libm::asin(pt / (pt * pt + particle.pz() * particle.pz()).sqrt());
        let (eta, phi) = (-log(libm::tan(theta / 2.0)), atan2(particle.py(), particle.px()));
        let et = particle.e() * libm::sin(theta);
        let [x, y, z, e] = massless(et, eta, phi).four_mom();
        let vector = [x, y, z];
        (z.abs() < e).then(|| Self { index, et, eta, phi, vector, position: position(vector) })
    }

    pub(super) fn single_et(&self) -> f32 {
        self.et as f32
    }
}

fn position(vector: [f64; 3]) -> Position {
    let [x, y, z] = vector.map(|component| component as f32);
    let pt2 = x * x + y * y;
    let (pt, p) = (pt2.sqrt() + SMALL, (pt2 + z * z).sqrt() + SMALL);
    let ratio = if z > 0.0 { (p + z) / pt } else { pt / (p - z) };
    let phi = atan2(y.into(), (x + SMALL).into()) as f32;
    Position { u: log(ratio.into()) as f32, phi: if phi < 0.0 { turned(phi, TAU) } else { phi } }
}

/// The Et of a cone, and its Et-weighted axis.
#[derive(Clone, Copy)]
struct Cone {
    et: f32,
    axis: Position,
}

pub(super) struct Search<'a> {
    min_et: f32,
    cones: Cones<'a>,
    steps: Memo<2, Option<Cone>>,
}

struct Cones<'a> {
    radius: f32,
    particles: &'a [Particle],
    finder: ConeFinder,
}

impl<'a> Search<'a> {
    pub(super) fn new(radius: f32, min_et: f32, particles: &'a [Particle]) -> Self {
        let mut finder = ConeFinder::new(particles.iter().map(|one| one.position.widened()));
        for (index, particle) in particles.iter().enumerate() {
            if particle.single_et() <= MIN_PARTICLE_ET || particle.position.u > 4.52 {
                finder.remove(index);
            }
        }
        Self {
            min_et,
            cones: Cones { radius, particles, finder },
            steps: Memo::new(particles.len()),
        }
    }

    /// The members of the cone that settles from `seed`, if it is hard enough.
    pub(super) fn settle(&mut self, seed: &Particle) -> Option<&[u32]> {
        let mut centre = seed.position;
        for count in 1.. {
            if f64::from(centre.phi) > TAU {
                centre.phi = turned(centre.phi, -TAU);
            }
            let cone = self.steps.get_or(centre.key(), || self.cones.around(centre))?;
            if cone.et < self.min_et * FLOOR_FRACTION {
                break;
            }
            if cone.axis.distance2(centre) < SETTLED_MOVE2 || count == MAX_STEPS {
                return (cone.et >= self.min_et).then(|| self.cones.members(centre));
            }
            centre = cone.axis;
        }
        None
    }
}

impl Cones<'_> {
    fn around(&mut self, centre: Position) -> Option<Cone> {
        let particles = self.particles;
        let members = self.members(centre);
        let [mut et, mut eta, mut phi] = [0.0; 3];
        for particle in members.iter().map(|&i| &particles[i as usize]) {
            let (weight, position) =
                (particle.single_et(), nearest_image(particle.position, centre));
            et += weight;
            eta += position.u * weight;
            phi += position.phi * weight;
        }
        let phi = phi / et;
        let axis = Position { u: eta / et, phi: if phi < 0.0 { turned(phi, TAU) } else { phi } };
        (!members.is_empty()).then_some(Cone { et, axis })
    }

    fn members(&mut self, centre: Position) -> &[u32] {
        let Self { radius, particles, .. } = *self;
        self.finder.cone(centre.widened(), radius.into(), |i| {
            let position = particles[i].position;
            nearest_image(position, centre).distance2(centre) <= radius * radius
                && in_eta_window(position.u, centre.u - radius, centre.u + radius)
                && in_phi_window(position.phi, centre.phi - radius, centre.phi + radius)
        })
    }
}

/// The position, moved by a whole turn if that brings it nearer to `centre`.
fn nearest_image(position: Position, centre: Position) -> Position {
    let direct = f64::from((position.phi - centre.phi).abs());
    if direct > TAU - direct {
        let turn = if position.phi > centre.phi { -TAU } else { TAU };
        Position { phi: turned(position.phi, turn), ..position }
    } else {
        position
    }
}

/// A window that reaches below 0 misses φ = 0 itself.
fn in_phi_window(phi: f32, low: f32, high: f32) -> bool {
    let [phi, low, high] = [phi, low, high].map(f64::from);
    if low <= 0.0 {
        (0.0 < phi && phi < high) || phi > low + TAU
    } else if high < TAU {
        low < phi && phi < high
    } else {
        (low < phi && phi < TAU) || phi < high - TAU
    }
}

fn in_eta_window(eta: f32, low: f32, high: f32) -> bool {
    // Within the calorimeter, the costly rounding of an edge moves it by far less than this.
    const SLACK: f32 = 1e-3;
    (-10.0 < low && low + SLACK < eta && eta < high.min(4.5) - SLACK)
        || (rounded_edge(low, 360.0) < eta && eta < rounded_edge(high, 80.0))
}

/// A pseudorapidity after its round trip through a point at `distance` in the calorimeter.
fn rounded_edge(eta: f32, distance: f32) -> f32 {
    let theta = (2.0 * libm::atan(libm::exp((-eta).into()))) as f32;
    let (sin, cos) = libm::sincos(theta.into());
    let theta = atan2((distance * sin as f32).into(), (distance * cos as f32).into()) as f32;
    let theta = theta.clamp(MIN_THETA, turned(-MIN_THETA, PI));
    -log(libm::tan(f64::from(theta) / 2.0)) as f32
}
