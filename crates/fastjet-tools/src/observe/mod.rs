//! Tools that measure a jet. They ignore explicit ghosts.

mod angularity;
mod correlator;
mod lund;
mod power;
mod splitting_scale;
mod tau;

pub use angularity::Angularity;
pub use correlator::{CorrelatorMeasure, EnergyCorrelator};
pub use lund::{LundDeclustering, LundGenerator};
pub use splitting_scale::SplittingScale;
pub use tau::{NSubjettiness, TauAxes, TauComponents, TauMeasure};

use crate::{AnyJet, ToolError};
use std::fmt;
use std::sync::Arc;

/// Any number that describes a jet, with a name, for programs that choose one at run time.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let mass = fastjet_tools::Observable::new("mass", |jet| Ok(jet.momentum().m()));
/// assert_eq!((mass.name(), mass.value(&[PseudoJet::new(3.0, 0.0, 0.0, 5.0)])?), ("mass", 4.0));
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone)]
pub struct Observable {
    name: String,
    function: Arc<Function>,
}

type Function = dyn Fn(AnyJet<'_>) -> Result<f64, ToolError> + Send + Sync;

impl Observable {
    /// The observable that `function` computes.
    pub fn new(
        name: impl Into<String>,
        function: impl Fn(AnyJet<'_>) -> Result<f64, ToolError> + Send + Sync + 'static,
    ) -> Self {
        Self { name: name.into(), function: Arc::new(function) }
    }

    /// The same under another name.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Its name, as for a column of a table.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its value for a jet.
    pub fn value<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<f64, ToolError> {
        (self.function)(jet.into())
    }
}

impl fmt::Debug for Observable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Observable").field(&self.name).finish()
    }
}

/// The squared angle between two unit vectors, from their squared distance. Unlike an arccosine,
/// this is accurate at small angles.
pub(crate) fn angle2_of_chord2(chord2: f64) -> f64 {
    let angle = 2.0 * libm::asin((0.5 * chord2.sqrt()).min(1.0));
    angle * angle
}
