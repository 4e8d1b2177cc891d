use crate::pdg;
use fastjet_core::PseudoJet;
use std::collections::BTreeMap;
use std::sync::Arc;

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
    /// What each weight is called. Empty if the file names none.
    pub weight_names: Arc<[String]>,
    /// The final-state particles, in the order of the file.
    pub particles: Vec<Particle>,
    /// Further data by name, with one number for each particle.
    pub columns: BTreeMap<String, Vec<f64>>,
    /// Objects by name, such as b hadrons, which jets can catch but which are no part of them.
    pub ghosts: BTreeMap<String, Vec<PseudoJet>>,
    /// Its background density, for an analysis in which that is `given`.
    pub rho: Option<f64>,
}

/// A particle, with what its file says about it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Particle {
    /// Its four-momentum.
    pub momentum: PseudoJet,
    /// Its code in the Particle Data Group's numbering scheme.
    pub pdg_id: Option<i32>,
    /// Its charge, where that was given.
    charge: Option<f64>,
    is_gap: bool,
}

impl Particle {
    /// A particle of the given kind, if that is known.
    pub fn new(momentum: PseudoJet, pdg_id: Option<i32>) -> Self {
        Self { momentum, pdg_id, charge: None, is_gap: false }
    }

    /// What holds the place of a particle that is masked in an array. Nothing selects it.
    #[doc(hidden)]
    pub fn gap() -> Self {
        Self { is_gap: true, ..Self::new(PseudoJet::default(), None) }
    }

    #[doc(hidden)]
    pub fn is_gap(&self) -> bool {
        self.is_gap
    }

    /// The same with this electric charge, which then counts instead of that of its code. NaN
    /// stands for none.
    #[must_use]
    pub fn with_charge(self, charge: f64) -> Self {
        Self { charge: Some(charge).filter(|charge| !charge.is_nan()), ..self }
    }

    /// Its electric charge in units of the proton's, or `None` if it has neither charge nor code.
    pub fn charge(&self) -> Option<f64> {
        self.charge.or_else(|| self.pdg_id.map(pdg::charge))
    }

    /// Whether it has an electric charge, or `None` if the file gives neither charge nor code.
    pub fn is_charged(&self) -> Option<bool> {
        self.charge().map(|charge| charge != 0.0)
    }

    /// Whether its code is that of a neutrino.
    pub fn is_neutrino(&self) -> bool {
        self.pdg_id.is_some_and(pdg::is_neutrino)
    }
}
