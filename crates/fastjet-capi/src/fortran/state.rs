//! What a thread remembers from one Fortran call to the next.

use super::event::{Algorithm, Event, Ghosts};
use crate::boundary::{not_negative, read_particles, required, write_array};
use crate::failure::{Failure, Result, catching_panics};
use fastjet::{AreaWarning, Error, FastJetRandom, PseudoJet};
use std::cell::RefCell;
use std::io::{self, Write};
use std::process;

pub(super) struct State {
    particles: Vec<PseudoJet>,
    /// One for each [`Slot`].
    events: [Event; 2],
    /// How many clusterings have begun, for messages.
    n_events: u64,
    /// Where the next ghosts come from.
    random: FastJetRandom,
    /// Each warning is printed once.
    warned: Vec<AreaWarning>,
}

/// Where a routine leaves its event.
#[derive(Clone, Copy)]
pub(super) enum Slot {
    Last,
    NoCache,
}

/// The arguments that every clustering routine has. They stay pointers because programs may pass
/// the same variables for the particles and the jets.
pub(super) struct Arrays {
    pub(super) p: *const f64,
    pub(super) npart: *const i32,
    pub(super) jets: *mut [f64; 4],
    pub(super) njets: *mut i32,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::new(State {
        particles: Vec::new(),
        events: Default::default(),
        n_events: 0,
        random: FastJetRandom::START,
        warned: Vec::new(),
    });
}

/// Runs the body of a routine. There is no status argument, so a failure stops the program.
#[inline]
pub(super) fn with_state<T>(routine: &str, body: impl FnOnce(&mut State) -> Result<T>) -> T {
    catching_panics(|| STATE.with_borrow_mut(body))
        .unwrap_or_else(|failure| stop(routine, *failure))
}

#[cold]
fn stop(routine: &str, mut failure: Failure) -> ! {
    if let Failure::Clustering(Error::InvalidParticle { index, .. }) = &mut failure {
        *index += 1;
    }
    let event = STATE.try_with(|state| state.borrow().n_events).unwrap_or_default();
    report(format_args!("error at event {event} in {}: {failure}", routine.trim_end_matches('_')));
    // Unlike an abort, this lets the Fortran runtime flush what the program has written.
    process::exit(1)
}

fn report(message: std::fmt::Arguments<'_>) {
    // Without a standard error stream there is nobody to tell.
    let _ = writeln!(io::stderr(), "libfastjet_rs: {message}");
}

impl State {
    pub(super) fn last(&self) -> &Event {
        &self.events[Slot::Last as usize]
    }

    /// # Safety
    ///
    /// Each pointer is null or valid: `p` for `npart` momenta, and `jets` for all the jets.
    #[inline]
    pub(super) unsafe fn cluster(
        &mut self,
        slot: Slot,
        algorithm: Algorithm,
        ghosts: Option<Ghosts>,
        Arrays { p, npart, jets, njets }: Arrays,
    ) -> Result {
        self.n_events += 1;
        // SAFETY: as promised, and nothing is written before all is read.
        unsafe {
            let count = not_negative("npart", (*required("npart", npart.as_ref())?).into())?;
            read_particles("p", p, count, &mut self.particles)?;
        }
        let event = &mut self.events[slot as usize];
        if let Some(ghosts) = ghosts {
            let warnings =
                event.cluster_with_areas(algorithm, ghosts, &self.particles, &mut self.random)?;
            self.warn(&warnings);
        } else {
            event.cluster(algorithm, &self.particles)?;
        }
        let momenta = self.events[slot as usize].momenta()?;
        let count = momenta.len() as i32;
        // SAFETY: as promised.
        unsafe {
            write_array("jets", jets, momenta)?;
            write_array("njets", njets, [count])
        }
    }

    pub(super) fn warn(&mut self, warnings: &[AreaWarning]) {
        for &warning in warnings {
            if !self.warned.contains(&warning) {
                self.warned.push(warning);
                report(format_args!("warning: {warning}"));
            }
        }
    }
}
