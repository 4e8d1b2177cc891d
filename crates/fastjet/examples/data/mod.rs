//! The events that the examples cluster.

#![allow(dead_code, reason = "each example uses a part")]

use fastjet::PseudoJet;
use std::error::Error;

/// A proton-proton collision at the LHC.
pub(crate) const PP: &str = include_str!("pp.txt");

/// A Z boson that decays to quarks.
pub(crate) const EE: &str = include_str!("ee.txt");

/// Boosted W bosons that decay to quarks, with `#END` after each. `xtask/samples/boosted_jets.py`
/// wrote these and the next.
pub(crate) const BOOSTED_W: &str = include_str!("boosted-w.txt");

/// Quarks and gluons of the same pt.
pub(crate) const BOOSTED_QCD: &str = include_str!("boosted-qcd.txt");

/// Reads `px py pz E` from each line that is not a comment.
pub(crate) fn particles(text: &str) -> Result<Vec<PseudoJet>, Box<dyn Error>> {
    let lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let particle = |line: &str| {
        let numbers: Vec<f64> =
            line.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
        let momentum = numbers.first_chunk().ok_or(format!("'{line}' is not px py pz E"))?;
        Ok(PseudoJet::from(*momentum))
    };
    lines.map(particle).collect()
}
