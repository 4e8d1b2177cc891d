//! The flags for pile-up removal, grooming and observables.

use crate::failure::Failure;
use fastjet::AnalysisSteps;
use fastjet::io::Layout;

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Substructure and pile-up")]
pub(super) struct Args {
    /// Clean the particles before clustering, as NAME[,key=value]...: softkiller, constituent
    #[arg(long, value_name = "SPEC")]
    pileup: Option<String>,

    /// Report the groomed jets: softdrop, mmdt, trim, filter, prune, massdrop, jhtop; repeat to chain
    #[arg(long, value_name = "SPEC")]
    groom: Vec<String>,

    /// Add a column, after any grooming: tau21, d2, n2, d12, angularity, ...; may be repeated
    #[arg(long, value_name = "SPEC")]
    observable: Vec<String>,
}

impl Args {
    pub(super) fn add_to(&self, steps: &mut AnalysisSteps) -> Result<(), Failure> {
        let groomers = self.groom.iter().map(|spec| fastjet::parse_groomer(spec));
        let observables = self.observable.iter().map(|spec| fastjet::parse_observable(spec));
        steps.pileup = self.pileup.as_deref().map(fastjet::parse_pileup).transpose()?;
        steps.groomers = groomers.collect::<Result<_, _>>()?;
        steps.observables = observables.collect::<Result<_, _>>()?;
        Ok(())
    }

    /// Records the settings.
    pub(super) fn describe(&self, layout: &mut Layout) {
        let settings = [
            ("pileup", self.pileup.as_slice()),
            ("groom", &self.groom),
            ("observables", &self.observable),
        ];
        for (key, specs) in settings.into_iter().filter(|(_, specs)| !specs.is_empty()) {
            layout.notes.push((key.into(), specs.join("; ")));
        }
    }
}
