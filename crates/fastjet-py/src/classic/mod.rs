//! One event at a time, with a Python object for each particle.

mod background;
mod history;
mod kinematics;
mod pseudojet;
mod rule;
mod structure;
mod tools;

pub(crate) use background::Background;
pub(crate) use history::{Area, History};
pub(crate) use pseudojet::PyPseudoJet;
pub(crate) use rule::Rule;
pub(crate) use tools::Tool;
