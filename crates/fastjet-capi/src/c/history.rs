use super::sequence::Sequence;
use super::status::{Status, status_of};
use crate::boundary::{List, give, not_negative, required};
use fastjet::ClusterSequence;
use std::mem::MaybeUninit;

/// Stands for the beam in a step.
pub const FJRS_BEAM: i64 = -1;

/// One step of a history: two pseudojets merge, or one becomes a jet. This layout is final.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The older parent, or the pseudojet that becomes a jet.
    pub first: i64,
    /// The younger parent, or `FJRS_BEAM`.
    pub second: i64,
    /// The merged pseudojet, or `first` again in a step with the beam.
    pub result: i64,
    /// The distance d_ij or d_iB.
    pub distance: f64,
    /// The momentum of `result`.
    pub momentum: [f64; 4],
}

impl Step {
    #[inline]
    pub(super) fn of(history: &ClusterSequence, step: &fastjet::Step) -> Self {
        let result = step.merged().unwrap_or(step.first());
        Self {
            first: step.first() as i64,
            second: step.second().map_or(FJRS_BEAM, |second| second as i64),
            result: result as i64,
            distance: step.distance(),
            momentum: history.pseudojets()[result].four_mom(),
        }
    }
}

/// Lists the steps in the order in which they were taken. There are no more steps than particles,
/// where explicit ghosts count as particles and follow the real ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_history(
    sequence: Option<&Sequence>,
    steps: *mut Step,
    capacity: i64,
    count: Option<&mut MaybeUninit<i64>>,
) -> Status {
    // SAFETY: the header's contract for lists.
    let list = unsafe { List::new(steps, capacity, count) };
    status_of(|| {
        let history = required("sequence", sequence)?.history()?;
        list.fill("steps", history.steps().iter().map(|step| Step::of(history, step)))
    })
}

/// The distance of the step from `njets` + 1 to `njets` jets, or 0 if there is no such step.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_exclusive_dmerge(
    sequence: Option<&Sequence>,
    njets: i64,
    distance: Option<&mut MaybeUninit<f64>>,
) -> Status {
    status_of(|| {
        let history = required("sequence", sequence)?.history()?;
        give("distance", distance, history.exclusive_dmerge(not_negative("njets", njets)?)?)
    })
}
