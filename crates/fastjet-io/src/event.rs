use crate::pdg;
use fastjet_core::PseudoJet;

/// The final state of one collision, in GeV.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// Its position in the input, counted from 0.
    pub index: u64,
    /// The number that the file gives it, if any.
    pub number: Option<i64>,
    /// Its weights, the nominal one first. Empty if the file has none.
    pub weights: Vec<f64>,
    /// The final-state particles, in the order of the file.
    pub particles: Vec<Particle>,
}

/// A particle, with what its file says about it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Particle {
    /// Its four-momentum.
    pub momentum: PseudoJet,
    /// Its code in the Particle Data Group's numbering scheme.
    pub pdg_id: Option<i32>,
    /// Whether it is charged, where the file has a column for the charge.
    pub(crate) charged: Option<bool>,
}

impl Particle {
    /// A particle of the given kind, if that is known.
    pub fn new(momentum: PseudoJet, pdg_id: Option<i32>) -> Self {
        Self { momentum, pdg_id, charged: None }
    }

    /// Whether it has an electric charge, or `None` if the file gives neither charge nor code.
    pub fn is_charged(&self) -> Option<bool> {
        self.charged.or_else(|| self.pdg_id.map(pdg::is_charged))
    }

    /// Whether its code is that of a neutrino.
    pub fn is_neutrino(&self) -> bool {
        self.pdg_id.is_some_and(pdg::is_neutrino)
    }
}
