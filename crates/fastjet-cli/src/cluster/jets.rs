//! The flags that define the jets, and say which of them to report.

use crate::failure::Failure;
use crate::numbers::non_negative;
use crate::report;
use fastjet::{AnalysisSteps, JetCut, JetDefinition, PseudoJet};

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
        self.cut()
            .check(&definition)
            .map_err(Failure::usage)?
            .into_iter()
            .for_each(report::warning);
        Ok(definition)
    }

    pub(crate) fn cut(&self) -> JetCut {
        (self.njets.map(JetCut::Count))
            .or(self.dcut.map(JetCut::Distance))
            .or(self.ycut.map(JetCut::ScaledDistance))
            .unwrap_or(JetCut::Inclusive(self.ptmin.unwrap_or(0.0)))
    }

    pub(super) fn add_to(&self, steps: &mut AnalysisSteps) {
        (steps.cut, steps.jet_rapmax) = (self.cut(), self.jet_rapmax);
    }

    pub(crate) fn is_in_range(&self, jet: &PseudoJet) -> bool {
        self.jet_rapmax.is_none_or(|rapmax| jet.rap().abs() <= rapmax)
    }
}
