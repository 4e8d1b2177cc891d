//! The flags that define the jets, and say which of them to report.

use crate::failure::Failure;
use crate::numbers::non_negative;
use crate::report;
use fastjet::{ClusterSequence, Error, ExclusiveJets, Jet, JetDefinition, PseudoJet};

#[derive(Clone, Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Jets")]
pub(super) struct Args {
    /// The jet definition, as NAME[,key=value]...: antikt, kt, ca, genkt, eekt, ...
    #[arg(short, long, value_name = "SPEC", default_value = "antikt")]
    algorithm: String,

    /// The radius: short for the key R, whose default is 0.4
    #[arg(short = 'R', long, value_name = "X")]
    radius: Option<String>,

    #[command(flatten)]
    pub(super) cuts: Cuts,
}

#[derive(Clone, Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Jets")]
pub(crate) struct Cuts {
    /// Inclusive jets with pt of at least X, in GeV [default: 0]
    #[arg(long, value_name = "X", value_parser = non_negative, group = "cut")]
    ptmin: Option<f64>,

    /// N exclusive jets, or every particle of an event that has fewer
    #[arg(long, value_name = "N", group = "cut")]
    njets: Option<usize>,

    /// Exclusive jets, resolved at the distance D, in GeV² for kt
    #[arg(long, value_name = "D", value_parser = non_negative, group = "cut")]
    dcut: Option<f64>,

    /// Exclusive jets, resolved at Y times the square of the event's energy
    #[arg(long, value_name = "Y", value_parser = non_negative, group = "cut")]
    ycut: Option<f64>,

    /// Leave out jets with |rapidity| above Y
    #[arg(long, value_name = "Y", value_parser = non_negative, alias = "rapmax")]
    jet_rapmax: Option<f64>,
}

/// Where the history is cut into jets.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cut {
    Inclusive { ptmin: f64 },
    Count(usize),
    Distance(f64),
    ScaledDistance(f64),
}

impl Args {
    pub(super) fn definition(&self) -> Result<JetDefinition, Failure> {
        self.cuts.definition(&self.algorithm, self.radius.as_deref())
    }
}

impl Cuts {
    pub(crate) fn with_default_ptmin(self, ptmin: f64) -> Self {
        Self { ptmin: self.ptmin.or(Some(ptmin)), ..self }
    }

    /// The definition that `-a` and `-R` give, provided that it has the kind of jets asked for.
    pub(crate) fn definition(
        &self,
        spec: &str,
        radius: Option<&str>,
    ) -> Result<JetDefinition, Failure> {
        let text = radius.map_or_else(|| spec.into(), |radius| format!("{spec},R={radius}"));
        let definition = fastjet::parse_definition(&text)?;
        let algorithm = definition.algorithm();
        match (self.cut(), algorithm.exclusive_jets()) {
            (Cut::Inclusive { .. }, _) | (_, ExclusiveJets::Meaningful) => {}
            (_, ExclusiveJets::Undefined) => {
                return Err(Failure::usage(Error::NoExclusiveJets { algorithm: algorithm.spec() }));
            }
            _ => report::warning(format!(
                "exclusive jets of {} have no clear meaning: kt, ca and eekt are made for them",
                algorithm.spec()
            )),
        }
        Ok(definition)
    }

    pub(crate) fn cut(&self) -> Cut {
        (self.njets.map(Cut::Count))
            .or(self.dcut.map(Cut::Distance))
            .or(self.ycut.map(Cut::ScaledDistance))
            .unwrap_or(Cut::Inclusive { ptmin: self.ptmin.unwrap_or(0.0) })
    }

    pub(crate) fn is_in_range(&self, jet: &PseudoJet) -> bool {
        self.jet_rapmax.is_none_or(|rapmax| jet.rap().abs() <= rapmax)
    }
}

impl Cut {
    pub(crate) fn jets(self, sequence: &ClusterSequence) -> Result<Vec<Jet<'_>>, Error> {
        match self {
            Self::Inclusive { ptmin } => Ok(sequence.inclusive_jets(ptmin)),
            Self::Count(njets) => sequence.exclusive_jets_up_to(njets),
            Self::Distance(dcut) => sequence.exclusive_jets_dcut(dcut),
            Self::ScaledDistance(ycut) => sequence.exclusive_jets_ycut(ycut),
        }
    }
}
