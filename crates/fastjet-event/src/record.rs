use crate::Event;
use fastjet_core::{Jet, PseudoJet};
use std::sync::Arc;

/// What is written for one event. A [`Schema`](crate::Schema) has the names of its parts.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct EventRecord {
    /// The event's position in the input.
    pub index: u64,
    /// The number that its file gives it.
    pub number: Option<i64>,
    /// Its weights.
    pub weights: Vec<f64>,
    /// What they are called, if the file says so.
    pub weight_names: Arc<[String]>,
    /// One value for each of the event's columns.
    pub values: Vec<f64>,
    /// For each of the event's [lists](crate::Schema::lists), the rows one after another.
    pub lists: Vec<Vec<f64>>,
    /// Its jets, in the order in which to write them.
    pub jets: Vec<JetRecord>,
    /// The collections that have names.
    pub collections: Vec<CollectionRecord>,
}

/// What is written for one kind of jet in one event.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CollectionRecord {
    /// One value for each of its columns, such as `rho`.
    pub values: Vec<f64>,
    /// Its jets, from the hardest down.
    pub jets: Vec<JetRecord>,
}

impl EventRecord {
    /// The record of `event` with these jets, and no values yet.
    pub fn new(event: &Event, jets: Vec<JetRecord>) -> Self {
        let (weights, weight_names) = (event.weights.clone(), event.weight_names.clone());
        let (values, lists, collections) = Default::default();
        Self {
            index: event.index,
            number: event.number,
            weights,
            weight_names,
            values,
            lists,
            jets,
            collections,
        }
    }

    #[doc(hidden)]
    pub fn list(&self, slot: usize) -> &[f64] {
        self.lists.get(slot).map_or(&[], Vec::as_slice)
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
    /// For each of its [lists](crate::JetSchema::lists), the rows one after another.
    pub lists: Vec<Vec<f64>>,
    /// For each kind of ghost, the positions of those that it caught, ascending.
    pub ghosts: Vec<Vec<usize>>,
    /// Each groomed version, or `None` where nothing is left.
    pub groomed: Vec<Option<JetRecord>>,
}

impl JetRecord {
    /// The names of the [`kinematics`](Self::kinematics).
    pub const KINEMATICS: [&str; 8] = ["px", "py", "pz", "E", "pt", "rap", "phi", "m"];

    /// A jet with no values yet.
    pub fn new(momentum: PseudoJet, constituents: Vec<usize>) -> Self {
        let (values, lists, ghosts, groomed) = Default::default();
        Self { momentum, values, constituents, lists, ghosts, groomed }
    }

    /// The numbers that describe its momentum.
    pub fn kinematics(&self) -> [f64; 8] {
        std::array::from_fn(|slot| self.kinematic(slot))
    }

    #[inline]
    pub(crate) fn kinematic(&self, slot: usize) -> f64 {
        match slot {
            0..4 => self.momentum.four_mom()[slot],
            4 => self.momentum.pt(),
            5 => self.momentum.rap(),
            6 => self.momentum.phi(),
            _ => self.momentum.m(),
        }
    }

    // A record that was made by hand may lack a part of its schema. That counts as empty.

    #[doc(hidden)]
    pub fn list(&self, slot: usize) -> &[f64] {
        self.lists.get(slot).map_or(&[], Vec::as_slice)
    }

    #[doc(hidden)]
    pub fn caught(&self, slot: usize) -> &[usize] {
        self.ghosts.get(slot).map_or(&[], Vec::as_slice)
    }

    #[doc(hidden)]
    pub fn version(&self, slot: usize) -> Option<&Self> {
        self.groomed.get(slot)?.as_ref()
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

/// Pairs each column with its value. One that has none gets NaN.
pub fn named<'a>(columns: &'a [String], values: &'a [f64]) -> impl Iterator<Item = (&'a str, f64)> {
    columns.iter().enumerate().map(|(slot, name)| (name.as_str(), value_at(values, slot)))
}

pub(crate) fn value_at(values: &[f64], slot: usize) -> f64 {
    values.get(slot).copied().unwrap_or(f64::NAN)
}
