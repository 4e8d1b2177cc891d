//! Subjets as an output of an analysis.

use crate::error::{at_least_one, not_negative};
use crate::{Observable, ToolError};
use fastjet_core::{ClusterSequence, Error, Jet, JetDefinition};

const FIELDS: [&str; 8] = ["px", "py", "pz", "E", "pt", "rap", "phi", "m"];

impl Observable {
    /// The inclusive jets above `ptmin` that `definition` finds among the constituents, from the
    /// hardest down. Their fields are `px`, `py`, `pz`, `E`, `pt`, `rap`, `phi` and `m`.
    pub fn inclusive_subjets(definition: JetDefinition, ptmin: f64) -> Result<Self, ToolError> {
        not_negative("ptmin", ptmin)?;
        Ok(subjets(definition, move |sequence| Ok(sequence.inclusive_jets(ptmin))))
    }

    /// The same for `n` exclusive jets, or every constituent of a jet that has fewer.
    pub fn exclusive_subjets(definition: JetDefinition, n: usize) -> Result<Self, ToolError> {
        at_least_one("n", n)?;
        Ok(subjets(definition, move |sequence| sequence.exclusive_jets_up_to(n)))
    }
}

fn subjets(
    definition: JetDefinition,
    pick: impl Fn(&ClusterSequence) -> Result<Vec<Jet<'_>>, Error> + Send + Sync + 'static,
) -> Observable {
    Observable::list("subjets", &FIELDS, move |jet| {
        let sequence = definition.cluster(&jet.particles()?)?;
        let subjets = definition.hardest_first(pick(&sequence)?);
        let row = |p: &Jet<'_>| [p.px(), p.py(), p.pz(), p.e(), p.pt(), p.rap(), p.phi(), p.m()];
        Ok(subjets.iter().map(row).collect())
    })
}
