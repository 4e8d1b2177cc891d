use super::history::Step;
use crate::boundary::placed;
use fastjet::{ClusterSequence, PseudoJet, Recombiner};
use std::ffi::c_void;
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};

/// Is told of every step of a history, once and in order. It must return normally.
///
/// If `merged` is not null, the step is a merge that still lacks its momentum, with the parents in
/// the order in which a recombiner gets them. The function then writes the momentum there, followed
/// by a rapidity and an azimuth if it has them. A NaN in the momentum ends the clustering.
pub(crate) type Record =
    Option<extern "C" fn(context: *mut c_void, step: *const Step, merged: *mut f64)>;

/// A caller's function that follows the history as it grows, and is its recombiner.
#[derive(Clone, Debug)]
pub(super) struct Follower {
    record: extern "C" fn(*mut c_void, *const Step, *mut f64),
    progress: Arc<Progress>,
}

// Atomic because a recombiner must be `Sync`.
#[derive(Debug)]
struct Progress {
    context: AtomicPtr<c_void>,
    steps_told: AtomicUsize,
}

impl Follower {
    pub(super) fn new(
        record: extern "C" fn(*mut c_void, *const Step, *mut f64),
        context: *mut c_void,
    ) -> Self {
        let progress = Progress { context: context.into(), steps_told: 0.into() };
        Self { record, progress: progress.into() }
    }

    /// Tells of the steps that took no recombiner, such as those with the beam.
    pub(super) fn catch_up(&self, history: &ClusterSequence) {
        for step in history.steps().iter().skip(self.progress.steps_told.load(Relaxed)) {
            self.tell(&Step::of(history, step), ptr::null_mut());
        }
    }

    fn tell(&self, step: &Step, merged: *mut f64) {
        self.progress.steps_told.fetch_add(1, Relaxed);
        (self.record)(self.progress.context.load(Relaxed), step, merged);
    }
}

impl Recombiner for Follower {
    fn description(&self) -> String {
        "the caller's recombination".into()
    }

    /// The caller can merge only what is in its history, so this ends the clustering.
    fn recombine(&self, _: &PseudoJet, _: &PseudoJet) -> PseudoJet {
        PseudoJet::new(f64::NAN, f64::NAN, f64::NAN, f64::NAN)
    }

    fn recombine_in(
        &self,
        history: &ClusterSequence,
        parents: [usize; 2],
        distance: f64,
    ) -> PseudoJet {
        self.catch_up(history);
        let [first, second] = parents.map(|parent| parent as i64);
        let (result, momentum) = (history.pseudojets().len() as i64, [f64::NAN; 4]);
        let mut merged = [f64::NAN; 6];
        self.tell(&Step { first, second, result, distance, momentum }, merged.as_mut_ptr());
        let [px, py, pz, e, rap, phi] = merged;
        placed(PseudoJet::new(px, py, pz, e), rap, phi)
    }
}
