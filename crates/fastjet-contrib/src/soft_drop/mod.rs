//! The relatives of soft drop, which put its condition to other splittings.

mod bottom_up;
mod iterated;
mod recursive;

pub use bottom_up::BottomUpSoftDrop;
pub use iterated::IteratedSoftDrop;
pub use recursive::RecursiveSoftDrop;

use crate::numbers::{finite, not_negative, positive, power};
use fastjet_core::PseudoJet;
use fastjet_tools::ToolError;

/// The condition of soft drop: a splitting passes if z > zcut·(ΔR/R₀)^β, where z is the softer
/// side's share of their scalar pt.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DropCondition {
    pub(crate) beta: f64,
    zcut: f64,
    r0: f64,
}

impl DropCondition {
    /// The condition with these parameters.
    pub fn new(beta: f64, zcut: f64, r0: f64) -> Result<Self, ToolError> {
        Ok(Self {
            beta: finite("beta", beta)?,
            zcut: not_negative("zcut", zcut)?,
            r0: positive("R0", r0)?,
        })
    }

    pub(crate) fn passes(&self, a: &PseudoJet, b: &PseudoJet) -> bool {
        // For β = 0 the angle does not matter, and it is the dearer part.
        let angle2 = if self.beta == 0.0 { 1.0 } else { a.delta_r2(b) };
        self.admits(softer_share(a, b), angle2)
    }

    fn admits(&self, z: f64, angle2: f64) -> bool {
        z > self.zcut * power(angle2 / (self.r0 * self.r0), 0.5 * self.beta)
    }

    /// The same with this squared angle as its R₀².
    fn at_scale(self, angle2: f64) -> Self {
        Self { r0: angle2.sqrt(), ..self }
    }

    /// Its parameters as `key=value,...`.
    pub(crate) fn keys(&self) -> String {
        format!("beta={},zcut={},R0={}", self.beta, self.zcut, self.r0)
    }

    fn warning(&self) -> Option<String> {
        (self.beta == 0.0 && self.zcut >= 0.5)
            .then(|| format!("with zcut = {} nothing can pass: z is at most 0.5", self.zcut))
    }
}

/// z. It is NaN, and so never passes, if neither side has any pt.
fn softer_share(a: &PseudoJet, b: &PseudoJet) -> f64 {
    let (a, b) = (a.pt(), b.pt());
    a.min(b) / (a + b)
}
