//! One thread's share of the work: parsing, analysing and encoding a batch of events.

use crate::input::Batch;
use crate::report;
use fastjet::analysis::RunError;
use fastjet::io::{Encoded, Encoder, EventRecord, RawEvent};
use fastjet::{Plan, Workspace};

/// The memory for an event with more particles than this is given back when a small one follows.
const HUGE_EVENT: usize = 100_000;

/// What all threads share.
pub(super) struct Task {
    pub(super) plan: Plan,
    pub(super) encoder: Encoder,
    pub(super) skip_bad: bool,
}

/// What one thread keeps from event to event.
#[derive(Default)]
pub(super) struct Memory {
    workspace: Workspace,
    largest_event: usize,
}

/// What became of a batch.
#[derive(Default)]
pub(super) struct Outcome {
    pub(super) encoded: Encoded,
    /// What was wrong with each event that was skipped.
    pub(super) skipped: Vec<String>,
    /// What ends the run, after the events that are encoded.
    pub(super) failure: Option<String>,
    pub(super) events: u64,
    pub(super) bytes_read: u64,
}

struct BadEvent {
    message: String,
    can_be_skipped: bool,
}

impl Task {
    pub(super) fn run(&self, memory: &mut Memory, batch: Batch) -> Outcome {
        let events = batch.events.len() as u64;
        let mut outcome = Outcome { events, bytes_read: batch.bytes_read, ..Outcome::default() };
        for event in batch.events {
            match self.record(memory, event) {
                Ok(record) => self.encoder.encode(record, &mut outcome.encoded),
                Err(bad) if self.skip_bad && bad.can_be_skipped => {
                    outcome.skipped.push(bad.message)
                }
                Err(bad) => return Outcome { failure: Some(bad.message), ..outcome },
            }
        }
        outcome
    }

    fn record(&self, memory: &mut Memory, raw: RawEvent) -> Result<EventRecord, BadEvent> {
        let origin = raw.origin().clone();
        let event = raw
            .parse()
            .map_err(|error| BadEvent { message: error.to_string(), can_be_skipped: true })?;
        let workspace = memory.workspace_for(event.particles.len());
        let outcome = self.plan.run(&event, workspace).map_err(|error| BadEvent {
            message: format!("{origin}: {error}"),
            can_be_skipped: !matches!(error, RunError::Lacking(_)),
        })?;
        outcome.warnings.iter().for_each(report::warning_once);
        Ok(outcome.record)
    }
}

impl Memory {
    fn workspace_for(&mut self, particles: usize) -> &mut Workspace {
        if self.largest_event > HUGE_EVENT && particles < self.largest_event / 10 {
            self.workspace.shrink();
            self.largest_event = 0;
        }
        self.largest_event = self.largest_event.max(particles);
        &mut self.workspace
    }
}
