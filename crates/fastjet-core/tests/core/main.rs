//! The core's public behaviour. Expected values are FastJet's, or are worked out by hand.

mod history;
mod kinematics;
mod other_types;
mod recorder;
mod schemes;
mod selectors;

use fastjet_core::{Error, ExclusiveJets, Jet, JetAlgorithm, JetDefinition, PseudoJet, Recorder};

/// An algorithm that is one function.
#[derive(Debug)]
struct Script(ExclusiveJets, fn(&mut Recorder<'_>) -> Result<(), Error>);

impl JetAlgorithm for Script {
    fn description(&self) -> String {
        "a script".into()
    }

    fn radius(&self) -> f64 {
        1.0
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        self.1(recorder)
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        self.0
    }
}

fn script(steps: fn(&mut Recorder<'_>) -> Result<(), Error>) -> JetDefinition {
    Script(ExclusiveJets::Meaningful, steps).into()
}

/// Massless particles along x with these momenta.
fn along_x(momenta: &[f64]) -> Vec<PseudoJet> {
    momenta.iter().map(|&px| PseudoJet::new(px, 0.0, 0.0, px)).collect()
}

fn indices<'a>(jets: impl IntoIterator<Item = Jet<'a>>) -> Vec<usize> {
    jets.into_iter().map(|jet| jet.index()).collect()
}

#[track_caller]
fn assert_close<const N: usize>(actual: [f64; N], expected: [f64; N], tolerance: f64) {
    let is_close =
        |(a, b): (&f64, &f64)| a == b || (a - b).abs() <= tolerance || (a.is_nan() && b.is_nan());
    assert!(actual.iter().zip(&expected).all(is_close), "{actual:?} is not {expected:?}");
}
