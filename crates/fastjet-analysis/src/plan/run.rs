//! One event's way through a plan.

use super::Plan;
use super::collection::{Collection, Input, Work};
use crate::stages::{Particles, catch_ghosts, select};
use crate::{RunError, Warning};
use fastjet_areas::Background;
use fastjet_core::Workspace;
use fastjet_event::{CollectionRecord, Event, EventRecord};
use fastjet_tools::{AnyJet, Memo, ToolError};
use std::rc::Rc;

/// What a [`Plan`] made of one event.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The numbers that the plan's [schema](Plan::schema) names.
    pub record: EventRecord,
    /// Reasons to doubt them, each once.
    pub warnings: Vec<Warning>,
}

/// An event that has been clustered for every collection.
pub(super) struct Worked<'a> {
    /// The particles that pass the cuts.
    pub(super) selected: Rc<Particles<'a>>,
    pub(super) works: Vec<Work<'a>>,
    pub(super) warnings: Vec<Warning>,
}

impl Plan {
    /// Takes an event through every stage. The ghosts of areas depend on its `index` alone.
    pub fn run(&self, event: &Event, workspace: &mut Workspace) -> Result<Outcome, RunError> {
        let mut record = EventRecord::new(event, Vec::new());
        let Worked { selected, works, mut warnings } = self.work(event, workspace)?;
        self.measure_event(&selected, &mut record)?;
        for (collection, work) in self.collections.iter().zip(&works) {
            let found = collection.report_event(event, work, &mut warnings)?;
            if self.settings.collection.is_some() {
                record.values.extend(found.values);
                record.jets = found.jets;
            } else {
                record.collections.push(found);
            }
        }
        warnings.sort_unstable();
        warnings.dedup();
        Ok(Outcome { record, warnings })
    }

    pub(super) fn work<'a>(
        &self,
        event: &Event,
        workspace: &'a mut Workspace,
    ) -> Result<Worked<'a>, RunError> {
        let mut warnings = Vec::new();
        let particles = select(event, &self.settings.particles, &self.data, &mut warnings)?;
        let mut input = Input {
            particles: particles.into(),
            index: event.index,
            workspace: Some(workspace),
            warnings: Vec::new(),
        };
        let mut works = Vec::with_capacity(self.collections.len());
        for collection in &self.collections {
            let column = collection.finder.as_ref().and_then(|finder| finder.rho_column());
            let given = column.map(|column| given_background(event, column)).transpose()?;
            works.push(collection.work(&mut input, &works, given)?);
        }
        warnings.extend(input.warnings.into_iter().map(Warning::Area));
        Ok(Worked { selected: input.particles, works, warnings })
    }

    fn measure_event(
        &self,
        particles: &Particles<'_>,
        record: &mut EventRecord,
    ) -> Result<(), ToolError> {
        // The three thrusts share their axis, and the scales of an algorithm its clustering.
        let memo = Memo::default();
        let event = AnyJet::from(&*particles.momenta).with_data(&particles.data).with_memo(&memo);
        for observable in &self.observables {
            match observable.fields() {
                Some(_) => record.lists.push(observable.values(event)?),
                None => record.values.push(observable.value(event)?),
            }
        }
        Ok(())
    }
}

impl Collection {
    fn report_event(
        &self,
        event: &Event,
        work: &Work<'_>,
        warnings: &mut Vec<Warning>,
    ) -> Result<CollectionRecord, RunError> {
        let jets = self.find(work)?;
        if jets
            .iter()
            .flat_map(|jet| &jet.indices)
            .any(|&index| work.particles.is_zero_vector(index))
        {
            warnings.push(Warning::ZeroVectors);
        }
        let caught = match self.finder.as_ref().filter(|_| !self.ghosts.is_empty()) {
            Some(finder) => catch_ghosts(
                &self.ghosts,
                event,
                (&finder.definition_for(&work.particles)?, finder.cut),
                &work.particles.momenta,
                &jets,
            )?,
            None => Vec::new(),
        };
        let mut record = CollectionRecord::default();
        (record.values, record.jets) = (self.values(work)?, self.records(work, jets, caught)?);
        Ok(record)
    }
}

/// The event's own ρ, or else the one that all its particles have in `column`.
fn given_background(event: &Event, column: &str) -> Result<Background, RunError> {
    let mut background = Background::default();
    background.rho = match (event.rho, event.columns.get(column).map(Vec::as_slice)) {
        (Some(rho), _) => rho,
        (None, Some(&[rho, ref others @ ..]))
            if others.iter().all(|other| other.total_cmp(&rho).is_eq()) =>
        {
            rho
        }
        (None, Some([_, ..])) => {
            return Err(RunError::BadValue(format!(
                "the column '{column}' must have one rho for the whole event"
            )));
        }
        // No row can hold it, and no jet needs it.
        (None, _) if event.particles.is_empty() => {
            background.rho = f64::NAN;
            return Ok(background);
        }
        (None, _) => {
            return Err(RunError::Lacking(format!(
                "rho is to be given, but the input has no column '{column}'"
            )));
        }
    };
    if !(background.rho >= 0.0 && background.rho.is_finite()) {
        return Err(RunError::BadValue(format!(
            "rho = {} is invalid: it must be a finite number, 0 or more",
            background.rho
        )));
    }
    Ok(background)
}
