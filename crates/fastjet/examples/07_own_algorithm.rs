//! An algorithm of your own, which gets areas like any other.

#![allow(clippy::print_stdout, reason = "an example shows its results")]

use fastjet::prelude::*;
use fastjet::{AreaDefinition, Error, GhostSpec, JetAlgorithm, Metric, Recorder, cluster_by};

/// Anti-kt in which a jet's radius is `scale`/pt, but at most 1.
#[derive(Debug)]
pub(crate) struct ShrinkingAntiKt {
    pub(crate) scale: f64,
}

impl Metric<3> for ShrinkingAntiKt {
    /// y, φ and 1/pt².
    fn brief(&self, pseudojet: &PseudoJet) -> [f64; 3] {
        [pseudojet.rap(), pseudojet.phi(), 1.0 / pseudojet.pt2().max(1e-300)]
    }

    fn distance(&self, [y1, phi1, _]: [f64; 3], [y2, phi2, _]: [f64; 3]) -> f64 {
        let delta_phi = (phi1 - phi2).abs();
        (y1 - y2).powi(2) + delta_phi.min(std::f64::consts::TAU - delta_phi).powi(2)
    }

    fn beam_distance(&self, brief: [f64; 3]) -> f64 {
        (self.scale * self.scale * self.weight(brief)).min(1.0)
    }

    fn weight(&self, [_, _, inverse_pt2]: [f64; 3]) -> f64 {
        inverse_pt2
    }
}

impl JetAlgorithm for ShrinkingAntiKt {
    fn description(&self) -> String {
        format!("anti-kt with R = min(1, {} GeV / pt)", self.scale)
    }

    fn radius(&self) -> f64 {
        1.0
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        cluster_by(self, recorder)
    }
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let definition = JetDefinition::new(ShrinkingAntiKt { scale: 60.0 });
    let particles = [PseudoJet::new(150.0, 0.0, 0.0, 150.0), PseudoJet::new(-75.0, 0.0, 0.0, 75.0)];
    let areas = AreaDefinition::active(GhostSpec::up_to(1.0).with_ghost_area(0.004))?;
    let sequence = areas.cluster(&definition, &particles, 0)?;
    for jet in sorted_by_pt(sequence.inclusive_jets(20.0)) {
        println!("{} GeV, area {:.1}", jet.pt(), jet.area());
    }
    Ok(())
}
