use super::definition::Definition;
use super::recombiner::{Callback, Recombine};
use super::status::{Status, c_string, status_of};
use super::stepwise::{Follower, Record};
use crate::boundary::{give, not_negative, position, read_coordinates, read_particles, required};
use crate::failure::{Failure, Result};
use fastjet::{ClusterSequence, Jet, JetDefinition, MeasuredEvent, PseudoJet, Workspace};
use std::ffi::{CString, c_void};
use std::mem::MaybeUninit;

/// One event's clustering. Its memory is reused for the next event.
#[derive(Debug, Default)]
pub struct Sequence {
    particles: Vec<PseudoJet>,
    workspace: Workspace,
    content: Content,
}

#[derive(Debug, Default)]
enum Content {
    #[default]
    Nothing,
    InWorkspace,
    Measured {
        event: Box<MeasuredEvent>,
        warnings: CString,
    },
}

impl Sequence {
    pub(super) fn history(&self) -> Result<&ClusterSequence> {
        let history = match &self.content {
            Content::Nothing => None,
            Content::InWorkspace => self.workspace.sequence(),
            Content::Measured { event, .. } => Some(event.sequence()),
        };
        Ok(history.ok_or(Failure::NoEvent)?)
    }

    /// The event with its warnings, if an area or rho was asked for.
    pub(super) fn measured(&self) -> Option<(&MeasuredEvent, &CString)> {
        match &self.content {
            Content::Measured { event, warnings } => Some((event, warnings)),
            _ => None,
        }
    }

    pub(super) fn jet(&self, index: i64) -> Result<Jet<'_>> {
        let history = self.history()?;
        let index = position("jet", index, history.pseudojets().len(), 0)?;
        Ok(history.jet(index).expect("the index was checked"))
    }

    /// Forgets the last event, and reads the next.
    ///
    /// # Safety
    ///
    /// `momenta` is null, or points to `4 * n_particles` doubles.
    unsafe fn start(&mut self, momenta: *const f64, n_particles: i64) -> Result {
        self.content = Content::Nothing;
        let count = not_negative("n_particles", n_particles)?;
        // SAFETY: the same promise.
        unsafe { read_particles("momenta", momenta, count, &mut self.particles) }
    }

    /// Clusters the event that has been read, without areas.
    fn cluster(&mut self, jets: &JetDefinition) -> Result {
        jets.cluster_in(&mut self.workspace, &self.particles)?;
        self.content = Content::InWorkspace;
        Ok(())
    }
}

/// Makes a sequence without an event. The caller frees it with `fjrs_sequence_free`.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_sequence_new(sequence: Option<&mut MaybeUninit<Box<Sequence>>>) -> Status {
    status_of(|| give("sequence", sequence, Box::default()))
}

/// Frees a sequence, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_sequence_free(sequence: Option<Box<Sequence>>) {
    drop(sequence);
}

/// Clusters `n_particles` momenta, which may be null if there are none, in place of the sequence's
/// last event. After a failure it holds no event. Ghosts depend on the number `event` alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_cluster(
    sequence: Option<&mut Sequence>,
    definition: Option<&Definition>,
    momenta: *const f64,
    n_particles: i64,
    event: u64,
) -> Status {
    status_of(|| {
        let sequence = required("sequence", sequence)?;
        // SAFETY: the header's contract gives the array this size.
        unsafe { sequence.start(momenta, n_particles) }?;
        let definition = required("definition", definition)?;
        let Some(pipeline) = &definition.pipeline else {
            return sequence.cluster(&definition.jets);
        };
        let event = Box::new(pipeline.run(&sequence.particles, event)?);
        let lines = event.warnings().iter().map(|warning| format!("{warning}\n"));
        let warnings = c_string(&String::from_iter(lines));
        sequence.content = Content::Measured { warnings, event };
        Ok(())
    })
}

/// Like `fjrs_cluster` without areas or rho, but `recombine` takes the place of the definition's
/// scheme. It is called with `context`, on this thread, and only before this function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_cluster_with_recombiner(
    sequence: Option<&mut Sequence>,
    definition: Option<&Definition>,
    momenta: *const f64,
    n_particles: i64,
    recombine: Recombine,
    context: *mut c_void,
) -> Status {
    status_of(|| {
        let sequence = required("sequence", sequence)?;
        // SAFETY: the header's contract gives the array this size.
        unsafe { sequence.start(momenta, n_particles) }?;
        let jets = required("definition", definition)?.without_areas()?;
        let callback = Callback::numbering(&mut sequence.particles, recombine, context)?;
        sequence.cluster(&jets.clone().with_recombiner(callback))
    })
}

/// Like `fjrs_cluster` without areas or rho, for a program that keeps a history of its own.
///
/// `rap_phi` is null, or has two doubles for each particle: the rapidity and azimuth to cluster it
/// with, or NaN for those of its momentum. `record` is null, or takes the place of the definition's
/// scheme. It is called with `context`, on this thread, and only before this function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_cluster_stepwise(
    sequence: Option<&mut Sequence>,
    definition: Option<&Definition>,
    momenta: *const f64,
    rap_phi: *const f64,
    n_particles: i64,
    record: Record,
    context: *mut c_void,
) -> Status {
    status_of(|| {
        let sequence = required("sequence", sequence)?;
        // SAFETY: the header's contract gives the arrays these sizes.
        unsafe {
            sequence.start(momenta, n_particles)?;
            read_coordinates(rap_phi, &mut sequence.particles);
        }
        let jets = required("definition", definition)?.without_areas()?;
        let Some(record) = record else { return sequence.cluster(jets) };
        let follower = Follower::new(record, context);
        sequence.cluster(&jets.clone().with_recombiner(follower.clone()))?;
        follower.catch_up(sequence.history()?);
        Ok(())
    })
}
