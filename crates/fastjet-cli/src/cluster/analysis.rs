//! What is done to each event. Each step of the library's analysis has a module with its flags.

use super::{background, jets, tools};
use crate::failure::Failure;
use crate::input::Particles;
use crate::report;
use fastjet::io::{Event, EventRecord, Format, Layout};
use fastjet::{AnalysisSteps, Workspace};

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
    steps: fastjet::Analysis,
}

impl Analysis {
    pub(super) fn new(args: Args) -> Result<Self, Failure> {
        let (definition, mut steps) = (args.jets.definition()?, AnalysisSteps::default());
        args.jets.cuts.add_to(&mut steps);
        args.background.add_to(&mut steps)?;
        args.tools.add_to(&mut steps)?;
        Ok(Self { args, steps: fastjet::Analysis::new(definition, steps).map_err(Failure::usage)? })
    }

    pub(super) fn layout(&self, format: Format) -> Layout {
        let mut layout = Layout::new(format, self.steps.definition());
        layout.event_columns = self.steps.event_columns();
        layout.jet_columns = self.steps.jet_columns();
        self.args.background.describe(&mut layout);
        self.args.tools.describe(&mut layout);
        layout
    }

    pub(super) fn run(
        &self,
        event: &Event,
        workspace: &mut Workspace,
    ) -> Result<EventRecord, EventError> {
        let analysed =
            self.steps.run(&self.args.particles.select(event)?, event.index, workspace)?;
        analysed.warnings.iter().for_each(report::warning_once);
        let mut record = EventRecord::new(event, analysed.jets);
        record.values = analysed.values;
        Ok(record)
    }
}
