//! What can be reported of each constituent.

use super::Particles;
use fastjet_core::PseudoJet;

/// A function of a particle and its jet.
type Formula = fn(&PseudoJet, &PseudoJet) -> f64;

const FORMULAS: &[(&str, Formula)] = &[
    ("px", |p, _| p.px()),
    ("py", |p, _| p.py()),
    ("pz", |p, _| p.pz()),
    ("E", |p, _| p.e()),
    ("energy", |p, _| p.e()),
    ("pt", |p, _| p.pt()),
    ("rap", |p, _| p.rap()),
    ("eta", |p, _| p.eta()),
    ("phi", |p, _| p.phi()),
    ("m", |p, _| p.m()),
    ("mass", |p, _| p.m()),
    ("delta_rap", |p, jet| p.rap() - jet.rap()),
    ("delta_eta", |p, jet| p.eta() - jet.eta()),
    ("delta_phi", |p, jet| jet.delta_phi_to(p)),
    ("delta_r", |p, jet| p.delta_r(jet)),
    ("pt_fraction", |p, jet| if jet.pt() > 0.0 { p.pt() / jet.pt() } else { 0.0 }),
];

#[derive(Clone, Debug)]
pub(crate) enum ParticleField {
    /// From the momentum that was clustered, whatever the input had under that name.
    Computed(Formula),
    /// The place in the input, before any cut.
    Index,
    /// Any other name is that of a column.
    Column(String),
}

impl ParticleField {
    pub(crate) fn named(name: &str) -> Self {
        match FORMULAS.iter().find(|(known, _)| *known == name) {
            Some(&(_, formula)) => Self::Computed(formula),
            None if name == "index" => Self::Index,
            None => Self::Column(name.into()),
        }
    }

    /// The plan has gathered every column that a field names.
    pub(super) fn value(&self, particles: &Particles<'_>, index: usize, jet: &PseudoJet) -> f64 {
        match self {
            Self::Computed(formula) => formula(&particles.momenta[index], jet),
            Self::Index => particles.origin(index).row as f64,
            Self::Column(name) => particles.data[name][index],
        }
    }
}
