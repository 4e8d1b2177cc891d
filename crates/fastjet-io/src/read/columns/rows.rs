//! From rows of numbers to particles and events.

use super::further::Further;
use super::mapping::{Column, Mapping};
use super::name::{Quantity, Quantity::*};
use crate::read::error::Problem;
use crate::read::limits::Limits;
use crate::read::warning::{Doubt, Doubts};
use crate::{Event, Particle};
use fastjet_core::PseudoJet;

/// The numbers of one particle, in GeV and radians.
#[derive(Default)]
pub(in crate::read) struct Row {
    values: [Option<f64>; Weight as usize + 1],
    /// The position of a cell, not of the momentum, that is neither empty nor a number.
    pub(in crate::read) unreadable: Option<usize>,
}

impl Row {
    /// Labels have no place here.
    #[inline]
    pub(in crate::read) fn set(&mut self, column: &Column, value: Option<f64>) {
        if let Some(place) = self.values.get_mut(column.quantity as usize) {
            *place = value.map(|value| value * column.unit.unwrap_or(1.0));
        }
    }

    pub(in crate::read) fn take(&mut self, quantity: Quantity) -> Option<f64> {
        self.values[quantity as usize].take()
    }

    fn get(&self, quantity: Quantity) -> Option<f64> {
        self.values[quantity as usize]
    }

    /// `None` for a row without any momentum, which is how a table lists an empty event.
    #[inline]
    fn particle(&self, mapping: &Mapping) -> Result<Option<Particle>, Problem> {
        let set = mapping.momentum;
        if set.iter().all(|&quantity| self.get(quantity).is_none()) {
            return Ok(None);
        }
        let mut values = [0.0; 4];
        for (value, &quantity) in values.iter_mut().zip(set) {
            let Some(given) = self.get(quantity) else {
                return Err(Problem::MissingField { field: quantity.expected() });
            };
            *value = given;
        }
        let pdg_id = self.get(PdgId).filter(|&id| id == f64::from(id as i32)).map(|id| id as i32);
        let charge = self.get(Charge).unwrap_or(f64::NAN);
        Ok(Some(Particle::new(momentum(set, values)?, pdg_id).with_charge(charge)))
    }
}

/// A negative mass stands for a negative m², as it does in the output.
#[inline]
pub(super) fn momentum(set: &[Quantity], values: [f64; 4]) -> Result<PseudoJet, Problem> {
    // Unlike `max`, this keeps NaN.
    let root = |square: f64| if square < 0.0 { 0.0 } else { square.sqrt() };
    Ok(match (set, values) {
        ([Pt, ..], [pt, ..]) if pt < 0.0 => {
            return Err(Problem::unexpected("a pt of 0 or more", pt.to_string().as_bytes()));
        }
        ([Px, _, _, Mass], [px, py, pz, m]) => {
            PseudoJet::new(px, py, pz, root(px * px + py * py + pz * pz + m * m.abs()))
        }
        ([Pt, angle, _, E], [pt, along, phi, e]) => {
            let pz = if *angle == Eta { pt * libm::sinh(along) } else { e * libm::tanh(along) };
            PseudoJet::new(pt * libm::cos(phi), pt * libm::sin(phi), pz, e)
        }
        ([Pt, Eta, ..], [pt, eta, phi, m]) => PseudoJet::from_pt_eta_phi_m(pt, eta, phi, m),
        ([Pt, ..], [pt, y, phi, m]) if m < 0.0 => {
            let (mt, (sin, cos)) = (root(pt * pt - m * m), libm::sincos(phi));
            PseudoJet::new(pt * cos, pt * sin, mt * libm::sinh(y), mt * libm::cosh(y))
        }
        ([Pt, ..], [pt, y, phi, m]) => PseudoJet::from_pt_y_phi_m(pt, y, phi, m),
        _ => values.into(),
    })
}

/// Collects the rows of one event.
pub(in crate::read) struct EventBuilder {
    pub(in crate::read) event: Event,
    pub(in crate::read) limits: Limits,
    weight: Uniform,
    status: Uniform,
    unreadable: Option<usize>,
}

/// Whether a column has one value throughout an event.
#[derive(Clone, Copy)]
enum Uniform {
    Empty,
    Is(f64),
    Varies,
}

impl Uniform {
    fn see(&mut self, value: f64) {
        *self = match *self {
            Self::Empty => Self::Is(value),
            Self::Is(same) if same == value || value.is_nan() => Self::Is(same),
            _ => Self::Varies,
        };
    }
}

impl EventBuilder {
    pub(in crate::read) fn new(further: &Further, limits: Limits) -> Self {
        let (weight, status) = (Uniform::Empty, Uniform::Empty);
        Self { event: further.new_event(), limits, weight, status, unreadable: None }
    }

    /// Returns whether the row has a particle.
    #[inline]
    pub(in crate::read) fn add(&mut self, row: &Row, mapping: &Mapping) -> Result<bool, Problem> {
        self.unreadable = self.unreadable.or(row.unreadable);
        if let Some(weight) = row.get(Weight) {
            self.weight.see(weight);
        }
        let Some(particle) = row.particle(mapping)? else { return Ok(false) };
        if let Some(status) = row.get(Status) {
            // Pythia has many codes for the final state, all of them above HepMC's.
            self.status.see(status.clamp(-1.0, 10.0));
        }
        if particle.pdg_id.is_none() && row.get(PdgId).is_some_and(|code| !code.is_nan()) {
            self.unreadable = self.unreadable.or(mapping.position(PdgId));
        }
        self.limits.admit(particle, &mut self.event).map(|()| true)
    }

    /// A column that was asked for as a further one is not ignored, so it raises no doubt.
    pub(in crate::read) fn finish(
        mut self,
        mapping: &Mapping,
        further: &Further,
        doubts: &mut Doubts,
    ) -> Event {
        let ignored = |quantity| {
            let position = mapping.position(quantity).filter(|&it| !further.reads(it))?;
            Some(mapping.mention(position))
        };
        match self.weight {
            Uniform::Empty => {}
            Uniform::Is(weight) => self.event.weights.push(weight),
            Uniform::Varies => doubts.extend(ignored(Weight).map(Doubt::VaryingWeight)),
        }
        if matches!(self.status, Uniform::Varies) {
            doubts.extend(ignored(Status).map(Doubt::StatusColumn));
        }
        doubts.extend(self.unreadable.map(|at| Doubt::UnreadableCell(mapping.mention(at))));
        self.event
    }
}
