//! Heavy hadrons and taus, from an event's decay chains.
//!
//! A generator lists the same hadron several times: excited, after mixing, after a recoil. The one
//! that decays weakly is the last, which has no daughter of its own kind.

use crate::read::error::Problem;
use fastjet_core::PseudoJet;
use std::collections::{HashMap, HashSet};

pub(super) const FINAL_STATE: i64 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Species {
    BottomHadron,
    CharmHadron,
    Tau,
}

impl Species {
    pub(super) fn named(name: &str) -> Result<Self, Problem> {
        match name {
            "b-hadrons" => Ok(Self::BottomHadron),
            "c-hadrons" => Ok(Self::CharmHadron),
            "taus" => Ok(Self::Tau),
            _ => Err(Problem::not_offered(
                "list of",
                name,
                "HepMC has b-hadrons, c-hadrons and taus",
            )),
        }
    }

    /// A hadron goes by its heaviest quark. Quarkonia have no net flavour, so they are of no kind.
    fn of(pdg_id: i32) -> Option<Self> {
        let code = pdg_id.unsigned_abs();
        // The other seventh digits are for nuclei and new physics.
        let is_ordinary = matches!(code / 1_000_000, 0 | 9);
        let heaviest = match [code / 1000 % 10, code / 100 % 10, code / 10 % 10] {
            _ if code == 15 => return Some(Self::Tau),
            [0, quark, antiquark] if quark == antiquark => return None,
            [first, second @ 1..=9, third @ 1..=9] if is_ordinary => first.max(second).max(third),
            _ => return None,
        };
        match heaviest {
            4 => Some(Self::CharmHadron),
            5 => Some(Self::BottomHadron),
            _ => None,
        }
    }
}

/// A particle of any status.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) id: i64,
    pub(super) pdg_id: i32,
    pub(super) momentum: PseudoJet,
    pub(super) mass: f64,
    pub(super) status: i64,
    /// The vertices where it is made and where it ends, or 0. HepMC3 lets a particle's id stand
    /// for its end vertex.
    pub(super) start: i64,
    pub(super) end: i64,
}

/// All the particles of an event, in the order of the file.
#[derive(Default)]
pub(super) struct Decays {
    pub(super) entries: Vec<Entry>,
    /// In HepMC3, the listed vertex at which each particle ends.
    pub(super) end_vertices: HashMap<i64, i64>,
}

impl Decays {
    /// Replaces the ids of particles by their vertices, where those are listed.
    pub(super) fn link(&mut self) {
        for vertex in self.entries.iter_mut().flat_map(|it| [&mut it.start, &mut it.end]) {
            *vertex = self.end_vertices.get(vertex).copied().unwrap_or(*vertex);
        }
    }

    /// The positions of the last copies.
    pub(super) fn last_copies(&self, species: Species) -> impl Iterator<Item = usize> {
        let entries = self.entries.iter().enumerate();
        let copies = entries.filter(move |(_, entry)| Species::of(entry.pdg_id) == Some(species));
        let starts: HashSet<_> = copies.clone().map(|(_, entry)| entry.start).collect();
        let lasts = copies.filter(move |(_, entry)| entry.end == 0 || !starts.contains(&entry.end));
        lasts.map(|(position, _)| position)
    }

    /// The final state, had these particles not decayed.
    pub(super) fn final_state(&self, undecayed: &[Species]) -> impl Iterator<Item = &Entry> {
        let stable: HashSet<_> = undecayed.iter().flat_map(|&it| self.last_copies(it)).collect();
        let mut next_vertices = HashMap::<i64, Vec<i64>>::new();
        for entry in self.entries.iter().filter(|_| !stable.is_empty()) {
            next_vertices.entry(entry.start).or_default().push(entry.end);
        }
        let mut pending = Vec::from_iter(stable.iter().map(|&it| self.entries[it].end));
        let mut undone = HashSet::new();
        while let Some(vertex) = pending.pop() {
            if vertex != 0 && undone.insert(vertex) {
                pending.extend(next_vertices.get(&vertex).into_iter().flatten());
            }
        }
        self.entries.iter().enumerate().filter_map(move |(position, entry)| {
            let is_final = entry.status == FINAL_STATE || stable.contains(&position);
            (is_final && !undone.contains(&entry.start)).then_some(entry)
        })
    }
}
