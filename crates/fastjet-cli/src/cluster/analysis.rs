//! What is done to each event: the flags for it, and the way from particles to a record of jets.
//!
//! A step has a module with its flags. It names its columns in [`Analysis::layout`], and gives
//! their values in the same order in [`Analysis::run`].

use super::background;
use super::jets::{self, Cut};
use super::tools::{self, Tools};
use crate::failure::Failure;
use crate::input::Particles;
use crate::report;
use fastjet::io::{Event, EventRecord, Format, Layout};
use fastjet::{AreaError, AreaPipeline, JetDefinition, MeasuredEvent, MeasuredJet, Workspace};

/// Why one event has no jets.
pub(super) type EventError = Box<dyn std::error::Error + Send + Sync>;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(super) struct Args {
    #[command(flatten)]
    particles: Particles,
    #[command(flatten)]
    jets: jets::Args,
    #[command(flatten)]
    background: background::Args,
    #[command(flatten)]
    tools: tools::Args,
}

pub(super) struct Analysis {
    args: Args,
    definition: JetDefinition,
    areas: Option<AreaPipeline>,
    tools: Tools,
}

impl Analysis {
    pub(super) fn new(args: Args) -> Result<Self, Failure> {
        let (definition, tools) = (args.jets.definition()?, args.tools.tools()?);
        let areas = args.background.pipeline(&definition, tools.grooms())?;
        Ok(Self { args, definition, areas, tools })
    }

    pub(super) fn layout(&self, format: Format) -> Result<Layout, Failure> {
        let mut layout = Layout::new(format, &self.definition);
        self.args.background.describe(&mut layout);
        self.args.tools.describe(&mut layout);
        for column in self.tools.columns() {
            if layout.has_column(&column) {
                let remedy = "give the observable another name=";
                return Err(Failure::usage(format!("two columns are called '{column}': {remedy}")));
            }
            layout.jet_columns.push(column);
        }
        Ok(layout)
    }

    pub(super) fn run(
        &self,
        event: &Event,
        workspace: &mut Workspace,
    ) -> Result<EventRecord, EventError> {
        let selected = self.args.particles.select(event)?;
        let cleaned = self.tools.pileup.as_ref().map(|tool| tool.apply(&selected)).transpose()?;
        let particles = cleaned.as_ref().map_or(&selected, |cleaned| &cleaned.particles);

        let cuts = &self.args.jets.cuts;
        let (mut record, mut jets) = (EventRecord::new(event, Vec::new()), Vec::new());
        if let Some(areas) = &self.areas {
            let measured = areas.run(particles, event.index)?;
            measured.warnings().iter().for_each(report::warning_once);
            record.values.extend(background::event_values(&measured));
            for jet in self.measured_jets(&measured)? {
                if cuts.is_in_range(&jet.momentum) {
                    let plain = background::jet_record(jet);
                    jets.extend(self.tools.record(jet.into(), plain, measured.subtractor())?);
                }
            }
        } else {
            for jet in cuts.cut().jets(self.definition.cluster_in(workspace, particles)?)? {
                if cuts.is_in_range(&jet) {
                    jets.extend(self.tools.record(jet.into(), jet.into(), None)?);
                }
            }
        }
        if let Some(cleaned) = &cleaned {
            for position in jets.iter_mut().flat_map(|jet| &mut jet.constituents) {
                *position = cleaned.indices[*position];
            }
        }
        record.jets = self.definition.hardest_first(jets);
        Ok(record)
    }

    fn measured_jets<'a>(
        &self,
        event: &'a MeasuredEvent,
    ) -> Result<Vec<MeasuredJet<'a>>, AreaError> {
        match self.args.jets.cuts.cut() {
            Cut::Inclusive { ptmin } => event.inclusive_jets(ptmin),
            exclusive => event.measure(exclusive.jets(event.sequence())?),
        }
    }
}
