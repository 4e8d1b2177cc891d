//! The search for the cones of D0 Run II.

use super::{Position, add, turned};
use crate::ConeError;
use crate::experiments::shared::{ConeFinder, Memo, Protojet};
use crate::room::Room;
use fastjet_core::PseudoJet;
use libm::{atan2, log};
use std::f64::consts::{PI, TAU};

/// A particle's cone is given up below this pt, whatever the minimum Et of a jet.
const SEED_CONE_FLOOR: f32 = 3.0;

/// A cone has settled when its squared move is below this, or after this many steps.
const SETTLED_MOVE2: f32 = 1e-6;
const MAX_STEPS: usize = 51;

/// A cone repeats another if its axis and its relative pt are within these.
const DUPLICATE_DISTANCE: f32 = 0.005;
const DUPLICATE_PT: f32 = 0.01;

const MIDPOINT_RANK: f32 = -999_999.0;

#[derive(Clone, Copy)]
pub(super) struct Particle {
    momentum: [f32; 4],
    pub(super) pt: f64,
    pub(super) position: Position,
}

impl Particle {
    /// Only a particle with |pz| < E takes part.
    pub(super) fn new(particle: &PseudoJet) -> Option<Self> {
        (particle.pz().abs() < particle.e()).then(|| Self {
            momentum: particle.four_mom().map(|component| component as f32),
            pt: particle.pt(),
            position: position(particle.four_mom()),
        })
    }
}

fn position([px, py, pz, e]: [f64; 4]) -> Position {
    let y = if e == pz { 99999.0 } else { 0.5 * log((e + pz) / (e - pz)) };
    Position { u: y as f32, phi: atan2(py, px) as f32 }
}

/// The direction and the pt of some particles.
#[derive(Clone, Copy)]
pub(super) struct Cone {
    pub(super) axis: Position,
    pub(super) pt: f32,
}

impl Cone {
    pub(super) fn of(members: &[u32], particles: &[Particle]) -> Self {
        let sum = members.iter().map(|&i| particles[i as usize].momentum).fold([0.0; 4], add);
        let pt = (sum[0] * sum[0] + sum[1] * sum[1]).sqrt();
        Self { axis: position(sum.map(f64::from)), pt }
    }
}

/// A cone, and the pt of its seed, which breaks ties.
#[derive(Clone, Copy)]
pub(super) struct Totals {
    pub(super) cone: Cone,
    pub(super) rank: f32,
}

pub(super) struct Search<'a> {
    radius: f32,
    floor: f32,
    particles: &'a [Particle],
    finder: &'a mut ConeFinder,
    steps: Memo<2, Cone>,
    kept: Vec<Cone>,
    protojets: Vec<Protojet<Totals>>,
    room: Room,
}

impl<'a> Search<'a> {
    /// The cones from the particles, and then those from the midpoints, copies included.
    pub(super) fn run(
        radius: f32,
        min_et: f32,
        particles: &'a [Particle],
        finder: &'a mut ConeFinder,
    ) -> Result<Vec<Protojet<Totals>>, ConeError> {
        let room = Room::new("the D0 Run II cone", size_of::<u32>());
        let (steps, kept, protojets) = (Memo::new(particles.len()), Vec::new(), Vec::new());
        let mut search =
            Self { radius, floor: min_et / 2.0, particles, finder, steps, kept, protojets, room };
        (0..particles.len() as u32).try_for_each(|seed| search.try_particle(seed))?;

        let cones = std::mem::take(&mut search.kept);
        for (place, &first) in cones.iter().enumerate() {
            for &second in &cones[place + 1..] {
                let distance = first.axis.distance2(second.axis).sqrt();
                if radius < distance && distance < 2.0 * radius {
                    search.try_midpoint(first, second)?;
                }
            }
        }
        Ok(search.protojets)
    }

    fn try_particle(&mut self, seed: u32) -> Result<(), ConeError> {
        // The rounded components can point a little away from the particle's own position.
        let start = Cone::of(&[seed], self.particles).axis;
        let too_near = self.radius * self.radius / 4.0;
        if self.kept.iter().any(|cone| cone.axis.distance2(start) < too_near) {
            return Ok(());
        }
        let first = self.step(start);
        if first.pt < self.floor {
            return Ok(());
        }
        let Some((_, settled)) = self.settle(first.axis, SEED_CONE_FLOOR) else { return Ok(()) };
        let cone = self.step(settled.axis);
        if !self.is_duplicate(cone) {
            self.kept.push(cone);
            self.keep(
                settled.axis,
                Totals { cone, rank: self.particles[seed as usize].pt as f32 },
            )?;
        }
        Ok(())
    }

    fn is_duplicate(&self, cone: Cone) -> bool {
        let near = (self.kept.iter())
            .map(|other| (other.axis.distance2(cone.axis).sqrt(), other.pt))
            .filter(|&(distance, _)| distance <= DUPLICATE_DISTANCE);
        near.min_by(|a, b| a.0.total_cmp(&b.0))
            .is_some_and(|(_, pt)| ((cone.pt - pt) / pt).abs() <= DUPLICATE_PT)
    }

    fn try_midpoint(&mut self, a: Cone, b: Cone) -> Result<(), ConeError> {
        let mean = |of_a: f32, of_b: f32| (of_a * a.pt + of_b * b.pt) / (a.pt + b.pt);
        let mut phi = mean(a.axis.phi, b.axis.phi);
        if (phi - a.axis.phi).abs() > 2.0 {
            // This changes little but the rounding: a midpoint across φ = ±π stays misplaced.
            let shift = |phi: f32| turned((f64::from(phi) + PI).rem_euclid(TAU) as f32, -PI);
            phi = mean(shift(a.axis.phi), shift(b.axis.phi));
        }
        let phi = if phi < 0.0 { turned(phi, TAU) } else { phi };
        let start = Position { u: mean(a.axis.u, b.axis.u), phi };
        if let Some((centre, cone)) = self.settle(start, self.floor) {
            self.keep(centre, Totals { cone, rank: MIDPOINT_RANK })?;
        }
        Ok(())
    }

    /// The last cone and the centre that it was filled around, unless the pt falls below `floor`.
    fn settle(&mut self, mut centre: Position, floor: f32) -> Option<(Position, Cone)> {
        for count in 1.. {
            let cone = self.step(centre);
            if cone.pt < floor {
                break;
            }
            if cone.axis.distance2(centre) < SETTLED_MOVE2 || count == MAX_STEPS {
                return Some((centre, cone));
            }
            centre = cone.axis;
        }
        None
    }

    fn step(&mut self, centre: Position) -> Cone {
        self.steps.get_or(centre.key(), || {
            Cone::of(members(self.finder, self.particles, centre, self.radius), self.particles)
        })
    }

    fn keep(&mut self, centre: Position, totals: Totals) -> Result<(), ConeError> {
        let members = self.room.store(members(self.finder, self.particles, centre, self.radius))?;
        self.protojets.push(Protojet { members, totals });
        Ok(())
    }
}

fn members<'f>(
    finder: &'f mut ConeFinder,
    particles: &[Particle],
    centre: Position,
    radius: f32,
) -> &'f [u32] {
    let inside = |i: usize| particles[i].position.distance2(centre) <= radius * radius;
    finder.cone(centre.widened(), radius.into(), inside)
}
