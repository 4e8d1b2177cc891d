//! One event at a time, with a Python object for each particle.

mod area;
mod background;
mod callback;
mod history;
mod kinematics;
mod pseudojet;
mod rule;
mod structure;
mod tools;

pub(crate) use area::Area;
pub(crate) use background::{Background, Grid};
pub(crate) use history::History;
pub(crate) use pseudojet::PyPseudoJet;
pub(crate) use rule::Rule;
pub(crate) use tools::Tool;
