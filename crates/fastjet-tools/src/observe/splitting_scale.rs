use crate::error::at_least_one;
use crate::jet::{Ghosts, WHOLE_JET};
use crate::{AnyJet, ToolError};
use fastjet_core::JetDefinition;
use fastjet_strategies::Kt;

/// A kt splitting scale √d: min(pt₁, pt₂)·ΔR of the merge from n + 1 to n kt subjets, in GeV.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let jet = [massless(300.0, 0.0, 1.0), massless(100.0, 0.0, 1.4)];
/// let sqrt_d12 = fastjet_tools::SplittingScale::new(1)?.value(&jet)?;
/// assert!((sqrt_d12 - 40.0).abs() < 1e-9);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SplittingScale {
    n: usize,
}

impl SplittingScale {
    /// √d₁₂ for `n` = 1, √d₂₃ for 2, and so on.
    pub fn new(n: usize) -> Result<Self, ToolError> {
        Ok(Self { n: at_least_one("n", n)? })
    }

    /// The scale of a jet, which is 0 if that has no more than n constituents with pt.
    pub fn value<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<f64, ToolError> {
        let particles =
            jet.into().members(Ghosts::Drop, |particle| particle.pt2() > 0.0)?.particles;
        let sequence = JetDefinition::new(Kt::new(WHOLE_JET)?).cluster(&particles)?;
        Ok(sequence.exclusive_dmerge(self.n)?.sqrt() * WHOLE_JET)
    }
}
