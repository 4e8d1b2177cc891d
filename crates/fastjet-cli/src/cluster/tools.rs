//! The flags for pile-up removal, grooming and observables, and the columns that they add.

use crate::failure::Failure;
use fastjet::io::{JetRecord, Layout};
use fastjet::{AnyJet, Groomed, Groomer, Observable, PileupRemover, Subtractor, ToolError};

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

pub(super) struct Tools {
    pub(super) pileup: Option<PileupRemover>,
    groomers: Vec<Groomer>,
    observables: Vec<Observable>,
}

impl Args {
    pub(super) fn tools(&self) -> Result<Tools, Failure> {
        let groomers = self.groom.iter().map(|spec| fastjet::parse_groomer(spec));
        let observables = self.observable.iter().map(|spec| fastjet::parse_observable(spec));
        Ok(Tools {
            pileup: self.pileup.as_deref().map(fastjet::parse_pileup).transpose()?,
            groomers: groomers.collect::<Result<_, _>>()?,
            observables: observables.collect::<Result<_, _>>()?,
        })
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

impl Tools {
    pub(super) fn grooms(&self) -> bool {
        !self.groomers.is_empty()
    }

    /// The names of the values that [`record`](Self::record) adds.
    pub(super) fn columns(&self) -> impl Iterator<Item = String> {
        let of_groomer = self.groomers.last().map_or(&[][..], Groomer::value_names);
        let observables = self.observables.iter().map(Observable::name);
        of_groomer.iter().map(|&name| name.into()).chain(observables.map(String::from))
    }

    /// What is reported of `jet`, given its record so far. That is nothing if it is groomed away.
    pub(super) fn record(
        &self,
        jet: AnyJet<'_>,
        mut record: JetRecord,
        subtractor: Option<&Subtractor>,
    ) -> Result<Option<JetRecord>, ToolError> {
        let mut groomed: Option<Groomed> = None;
        for groomer in &self.groomers {
            groomed = Some(groomer.apply(groomed.as_ref().map_or(jet, AnyJet::from), subtractor)?);
        }
        if let Some(Groomed { jet, values, .. }) = &groomed {
            record = JetRecord::new(**jet, jet.constituent_indices());
            record.values.extend(jet.area().iter().chain(values));
            if record.constituents.is_empty() {
                return Ok(None);
            }
        }
        for observable in &self.observables {
            record.values.push(observable.value(groomed.as_ref().map_or(jet, AnyJet::from))?);
        }
        Ok(Some(record))
    }
}
