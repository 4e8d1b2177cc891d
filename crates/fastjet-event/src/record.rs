use crate::Event;
use fastjet_core::{Jet, PseudoJet};

/// What is written for one event.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct EventRecord {
    /// The event's position in the input.
    pub index: u64,
    /// The number that its file gives it.
    pub number: Option<i64>,
    /// Its weights.
    pub weights: Vec<f64>,
    /// One value for each of the event's columns.
    pub values: Vec<f64>,
    /// Its jets, in the order in which to write them.
    pub jets: Vec<JetRecord>,
}

impl EventRecord {
    /// The record of `event` with these jets, and no values yet.
    pub fn new(event: &Event, jets: Vec<JetRecord>) -> Self {
        let weights = event.weights.clone();
        Self { index: event.index, number: event.number, weights, values: Vec::new(), jets }
    }
}

/// What is written for one jet.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct JetRecord {
    /// Its four-momentum.
    pub momentum: PseudoJet,
    /// One value for each of the jet's columns.
    pub values: Vec<f64>,
    /// The positions of its constituents among the clustered particles.
    pub constituents: Vec<usize>,
}

impl JetRecord {
    /// The names of the [`kinematics`](Self::kinematics).
    pub const KINEMATICS: [&str; 8] = ["px", "py", "pz", "E", "pt", "rap", "phi", "m"];

    /// A jet with no values yet.
    pub fn new(momentum: PseudoJet, constituents: Vec<usize>) -> Self {
        Self { momentum, values: Vec::new(), constituents }
    }

    /// The numbers that describe its momentum.
    pub fn kinematics(&self) -> [f64; 8] {
        let p = &self.momentum;
        [p.px(), p.py(), p.pz(), p.e(), p.pt(), p.rap(), p.phi(), p.m()]
    }
}

impl From<Jet<'_>> for JetRecord {
    fn from(jet: Jet<'_>) -> Self {
        Self::new(*jet, jet.constituent_indices())
    }
}

impl AsRef<PseudoJet> for JetRecord {
    fn as_ref(&self) -> &PseudoJet {
        &self.momentum
    }
}
