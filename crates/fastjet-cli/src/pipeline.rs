//! A parallel map over a stream that keeps the order, in bounded memory.

use crate::failure::Failure;
use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;

/// How far reading may run ahead of writing, so that one slow job does not idle the other threads.
const JOBS_AHEAD_PER_THREAD: usize = 4;
/// A job counts once more for each time that it holds this many bytes.
const BYTES_PER_JOB: usize = 16 << 20;

/// Passes each job through `work`, which keeps a state `S` for each thread, and the results to
/// `consume`, in order, until that fails.
///
/// The threads are not joined: after a failure, the one that reads may be waiting on a pipe.
pub(crate) fn map_in_order<J: Send + 'static, R: Send + 'static, S: Default>(
    threads: NonZeroUsize,
    mut jobs: impl Iterator<Item = J> + Send + 'static,
    bytes_of: fn(&J) -> usize,
    work: impl Fn(&mut S, J) -> R + Send + Sync + 'static,
    mut consume: impl FnMut(R) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if threads.get() == 1 {
        let mut state = S::default();
        return jobs.try_for_each(|job| consume(work(&mut state, job)));
    }

    // Jobs are made on one thread and freed on another, in bursts.
    fastjet::keep_pages_for(BYTES_PER_JOB);
    // Each job travels with the sender of a channel of its own. The receivers queue up in order.
    let (job_sender, job_receiver) = mpsc::channel::<(J, SyncSender<R>)>();
    let (turn_sender, turns) = mpsc::sync_channel(JOBS_AHEAD_PER_THREAD * threads.get());
    let shared = Arc::new((work, Mutex::new(job_receiver)));
    for _ in 0..threads.get() {
        let shared = shared.clone();
        spawn(move || {
            let (work, jobs) = &*shared;
            let mut state = S::default();
            while let Some((job, reply)) = next(jobs) {
                _ = reply.send(work(&mut state, job));
            }
        })?;
    }
    drop(shared);
    let reader = spawn(move || {
        jobs.all(|job| {
            let (reply, turn) = mpsc::sync_channel(1);
            let padding = (0..bytes_of(&job) / BYTES_PER_JOB).map(|_| None);
            let mut places = std::iter::once(Some(turn)).chain(padding);
            job_sender.send((job, reply)).is_ok() && places.all(|it| turn_sender.send(it).is_ok())
        });
    })?;

    let died = || Failure::run("a thread ended unexpectedly");
    turns.iter().flatten().try_for_each(|turn| consume(turn.recv().map_err(|_| died())?))?;
    reader.join().map_err(|_| died())
}

fn next<T>(queue: &Mutex<Receiver<T>>) -> Option<T> {
    queue.lock().ok()?.recv().ok()
}

fn spawn(run: impl FnOnce() + Send + 'static) -> Result<thread::JoinHandle<()>, Failure> {
    let started = thread::Builder::new().spawn(run);
    started.map_err(|error| Failure::run(format!("cannot start a thread: {error}")))
}
