//! A loop over events on many threads, without the GIL.
//!
//! The threads live only as long as one call. A pool would not survive a fork.

use crate::failure::Result;
use fastjet::check_parameter;
use pyo3::Python;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};

/// How often the calling thread lets Python handle Ctrl-C.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(100);
/// Enough batches for the threads to finish together, and each long enough to cost nothing.
const BATCHES_PER_THREAD: usize = 16;
const LONGEST_BATCH: usize = 64;
const MOST_THREADS: usize = 1024;

/// `None` stands for all cores.
pub(crate) type Threads = Option<isize>;

/// Calls `work` for each of `0..count`, and returns what it wrote for each batch, in order. Of
/// several failures, that of the lowest index is reported.
///
/// Each thread has one `Memory`, which it keeps from call to call.
pub(crate) fn in_batches<Memory: Default, Batch: Default + Send>(
    py: Python<'_>,
    count: usize,
    threads: Threads,
    work: impl Fn(usize, &mut Memory, &mut Batch) -> Result<()> + Sync,
) -> Result<Vec<Batch>> {
    let threads = match threads {
        None => thread::available_parallelism().map_or(1, NonZeroUsize::get),
        Some(wanted) => {
            check_parameter("threads", wanted as f64, wanted > 0, "1 or more")? as usize
        }
    };
    let threads = threads.min(count).clamp(1, MOST_THREADS);
    let batch_size = (count / threads / BATCHES_PER_THREAD).clamp(1, LONGEST_BATCH);
    let (next, interrupted) = Default::default();
    let queue = Queue { count, batch_size, next, interrupted, work: &work };

    let mut batches = py.detach(|| thread::scope(|scope| queue.lead(scope, threads - 1)))?;
    batches.sort_unstable_by_key(|&(start, _)| start);
    batches.into_iter().map(|(_, batch)| batch).collect()
}

/// The first index of a batch, and what became of it.
type Finished<Batch> = (usize, Result<Batch>);
type Work<'a, Memory, Batch> = dyn Fn(usize, &mut Memory, &mut Batch) -> Result<()> + Sync + 'a;

struct Queue<'a, Memory, Batch> {
    count: usize,
    batch_size: usize,
    next: AtomicUsize,
    interrupted: AtomicBool,
    work: &'a Work<'a, Memory, Batch>,
}

impl<Memory: Default, Batch: Default + Send> Queue<'_, Memory, Batch> {
    /// The part of the calling thread, which alone can see signals.
    fn lead<'s>(
        &'s self,
        scope: &'s Scope<'s, '_>,
        helpers: usize,
    ) -> Result<Vec<Finished<Batch>>> {
        let (mut last_look, mut signal) = (Instant::now(), Ok(()));
        let mut look_for_signal = || {
            if signal.is_ok() && last_look.elapsed() >= SIGNAL_INTERVAL {
                signal = Python::attach(|py| py.check_signals());
                self.interrupted.store(signal.is_err(), Relaxed);
                last_look = Instant::now();
            }
        };

        let (sender, receiver) = mpsc::channel();
        self.recruit(scope, helpers, &sender);
        self.drain(sender, &mut look_for_signal);
        let mut batches = Vec::new();
        loop {
            match receiver.recv_timeout(SIGNAL_INTERVAL) {
                Ok(batch) => batches.push(batch),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            look_for_signal();
        }
        signal?;
        Ok(batches)
    }

    /// Each helper starts the next, so that a short loop ends before it has paid for many.
    fn recruit<'s>(
        &'s self,
        scope: &'s Scope<'s, '_>,
        wanted: usize,
        to: &Sender<Finished<Batch>>,
    ) {
        if wanted > 0 && self.next.load(Relaxed) < self.count {
            let to = to.clone();
            // If the system refuses a thread, the others do its share.
            _ = thread::Builder::new().spawn_scoped(scope, move || {
                self.recruit(scope, wanted - 1, &to);
                self.drain(to, &mut || ());
            });
        }
    }

    fn drain(&self, to: Sender<Finished<Batch>>, between_calls: &mut dyn FnMut()) {
        let mut memory = Memory::default();
        while let Some(indices) = self.take() {
            let (start, mut batch) = (indices.start, Batch::default());
            let outcome =
                indices.take_while(|_| !self.interrupted.load(Relaxed)).try_for_each(|index| {
                    (self.work)(index, &mut memory, &mut batch).inspect(|()| between_calls())
                });
            if outcome.is_err() {
                // Every earlier batch has been taken, and will be finished.
                self.next.store(self.count, Relaxed);
            }
            _ = to.send((start, outcome.map(|()| batch)));
        }
    }

    fn take(&self) -> Option<Range<usize>> {
        let start = self.next.fetch_add(self.batch_size, Relaxed);
        let is_wanted = start < self.count && !self.interrupted.load(Relaxed);
        is_wanted.then(|| start..self.count.min(start + self.batch_size))
    }
}
