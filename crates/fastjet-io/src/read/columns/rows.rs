//! From rows of numbers to particles and events.

use super::{Mapping, Quantity, Quantity::*};
use crate::read::{Limits, Problem};
use crate::{Event, Particle};
use fastjet_core::PseudoJet;
use std::collections::HashSet;
use std::fmt;
use std::hash::BuildHasher;

/// The numbers of one particle, in GeV and radians.
#[derive(Default)]
pub(in crate::read) struct Row([Option<f64>; Quantity::COUNT]);

impl Row {
    pub(in crate::read) fn set(&mut self, column: &super::Column, value: Option<f64>) {
        self.0[column.quantity as usize] = value.map(|value| value * column.unit);
    }

    fn get(&self, quantity: Quantity) -> Option<f64> {
        self.0[quantity as usize]
    }

    /// `None` for a row without any momentum, which is how a table lists an empty event.
    fn particle(&self, mapping: &Mapping) -> Result<Option<Particle>, Problem> {
        let set = mapping.momentum;
        if set.iter().all(|&quantity| self.get(quantity).is_none()) {
            return Ok(None);
        }
        let mut values = [0.0; 4];
        for (value, &quantity) in values.iter_mut().zip(set) {
            let expected = quantity.expected();
            *value = self.get(quantity).ok_or(Problem::MissingField { field: expected })?;
        }
        let pdg_id = self.get(PdgId).filter(|&id| id == f64::from(id as i32)).map(|id| id as i32);
        let charge = self.get(Charge).unwrap_or(f64::NAN);
        Ok(Some(Particle::new(momentum(set, values)?, pdg_id).with_charge(charge)))
    }
}

#[inline]
pub(super) fn momentum(set: &[Quantity], values: [f64; 4]) -> Result<PseudoJet, Problem> {
    Ok(match (set, values) {
        ([Pt, ..], [pt, ..]) if pt < 0.0 => {
            return Err(Problem::unexpected("a pt of 0 or more", pt.to_string().as_bytes()));
        }
        ([Px, _, _, Mass], [px, py, pz, m]) => {
            PseudoJet::new(px, py, pz, (px * px + py * py + pz * pz + m * m).sqrt())
        }
        ([Pt, angle, _, E], [pt, along, phi, e]) => {
            let pz = if *angle == Eta { pt * libm::sinh(along) } else { e * libm::tanh(along) };
            PseudoJet::new(pt * libm::cos(phi), pt * libm::sin(phi), pz, e)
        }
        ([Pt, Eta, ..], [pt, eta, phi, m]) => PseudoJet::from_pt_eta_phi_m(pt, eta, phi, m),
        ([Pt, ..], [pt, y, phi, m]) => PseudoJet::from_pt_y_phi_m(pt, y, phi, m),
        _ => values.into(),
    })
}

/// Collects the rows of one event.
pub(in crate::read) struct EventBuilder {
    pub(in crate::read) event: Event,
    pub(in crate::read) limits: Limits,
    is_first_row: bool,
}

impl EventBuilder {
    pub(in crate::read) fn new(limits: Limits) -> Self {
        Self { event: Event::default(), limits, is_first_row: true }
    }

    pub(in crate::read) fn add(&mut self, row: &Row, mapping: &Mapping) -> Result<(), Problem> {
        let weight = row.get(Weight);
        if std::mem::take(&mut self.is_first_row) {
            self.event.weights.extend(weight);
        } else if weight.is_some_and(|weight| self.event.weights != [weight]) {
            // It is a weight of each particle, then.
            self.event.weights.clear();
        }
        let particle = row.particle(mapping)?;
        particle.map_or(Ok(()), |particle| self.limits.admit(particle, &mut self.event))
    }
}

/// What the event column says.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::read) enum Label {
    Number(i64),
    Text(Box<[u8]>),
}

impl Label {
    pub(in crate::read) fn of_real(value: f64) -> Self {
        let whole = value as i64;
        if whole as f64 == value {
            Self::Number(whole)
        } else {
            Self::Text(value.to_string().as_bytes().into())
        }
    }

    pub(in crate::read) fn number(&self) -> Option<i64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => crate::read::error::excerpt(text).fmt(f),
        }
    }
}

/// Follows the event column, to see where an event ends and whether its rows are together.
#[derive(Default)]
pub(in crate::read) struct Labels {
    current: Option<Label>,
    /// Hashes of the first labels only, so that memory is bounded. A table that is sorted by
    /// something else repeats one of them.
    seen: HashSet<u64>,
    is_repeat: bool,
}

impl Labels {
    const REMEMBERED: usize = 10_000;

    /// Starts an event.
    pub(in crate::read) fn start(&mut self, label: Option<Label>) {
        let hash = label.as_ref().map(|label| self.seen.hasher().hash_one(label));
        self.is_repeat = hash.is_some_and(|hash| self.seen.contains(&hash));
        if self.seen.len() < Self::REMEMBERED {
            self.seen.extend(hash);
        }
        self.current = label;
    }

    /// Whether a row belongs to the current event. One without a label does.
    pub(in crate::read) fn continues(&self, label: &Option<Label>) -> bool {
        label.is_none() || *label == self.current
    }

    /// Lets the labels start again, as they do where two files were joined.
    pub(in crate::read) fn forget(&mut self) {
        self.seen.clear();
    }

    /// Refuses the current event if it has had rows before.
    pub(in crate::read) fn check(&self) -> Result<(), Problem> {
        let repeated = self.current.as_ref().filter(|_| self.is_repeat);
        repeated.map_or(Ok(()), |label| Err(Problem::ScatteredEvent { label: label.to_string() }))
    }
}
