//! What is done to each event: the flags for it, and the way from particles to a record of jets.
//!
//! A step has a module with its flags. It names its columns in [`Analysis::layout`], and gives
//! their values in the same order in [`Analysis::run`].

use super::background;
use super::jets::{self, Cut};
use crate::failure::Failure;
use crate::input::Particles;
use crate::report;
use fastjet::io::{Event, EventRecord, Format, JetRecord, Layout};
use fastjet::{AreaError, AreaPipeline, JetDefinition, MeasuredEvent, Workspace};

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
}

pub(super) struct Analysis {
    args: Args,
    definition: JetDefinition,
    areas: Option<AreaPipeline>,
}

impl Analysis {
    pub(super) fn new(args: Args) -> Result<Self, Failure> {
        let definition = args.jets.definition()?;
        let areas = args.background.pipeline(&definition)?;
        Ok(Self { args, definition, areas })
    }

    pub(super) fn layout(&self, format: Format) -> Layout {
        let mut layout = Layout::new(format, &self.definition);
        self.args.background.describe(&mut layout);
        layout
    }

    pub(super) fn run(
        &self,
        event: &Event,
        workspace: &mut Workspace,
    ) -> Result<EventRecord, EventError> {
        let particles = self.args.particles.select(event)?;
        let mut record = EventRecord::new(event, Vec::new());
        let mut jets = if let Some(areas) = &self.areas {
            let measured = areas.run(&particles, event.index)?;
            measured.warnings().iter().for_each(report::warning_once);
            record.values.extend(background::event_values(&measured));
            self.measured_jets(&measured)?
        } else {
            let sequence = self.definition.cluster_in(workspace, &particles)?;
            self.args.jets.cuts.cut().jets(sequence)?.into_iter().map(JetRecord::from).collect()
        };
        jets.retain(|jet| self.args.jets.cuts.is_in_range(&jet.momentum));
        record.jets = self.definition.hardest_first(jets);
        Ok(record)
    }

    fn measured_jets(&self, event: &MeasuredEvent) -> Result<Vec<JetRecord>, AreaError> {
        let jets = match self.args.jets.cuts.cut() {
            Cut::Inclusive { ptmin } => event.inclusive_jets(ptmin)?,
            exclusive => event.measure(exclusive.jets(event.sequence())?)?,
        };
        Ok(jets.into_iter().map(background::jet_record).collect())
    }
}
