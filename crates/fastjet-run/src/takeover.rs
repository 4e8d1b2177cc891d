//! The way of one clustering: taken, or handed back to FastJet.

use crate::float_mode::DefaultFloatMode;
use crate::library::{Library, step_aside};
use crate::objects::{Flavour, Members, Sequence};
use crate::plan::Plan;
use crate::rehearsal::{self, Understudy};
use crate::request::Request;
use crate::tally::{Reason, Tally};
use crate::{Settings, say};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// A process describes this many of the differences that `--verify` finds.
const DIFFERENCES_TOLD: u32 = 5;

static SETTINGS: LazyLock<Settings> = LazyLock::new(Settings::inherited);

static TALLY: LazyLock<Option<&Tally>> = LazyLock::new(|| {
    let path = SETTINGS.tally.as_deref()?;
    let complain = |error: &_| say(format_args!("cannot count in {}: {error}", path.display()));
    Tally::open(path).inspect_err(complain).ok()
});

thread_local! {
    static IDLE_PLAN: Cell<Option<Box<Plan>>> = const { Cell::new(None) };
    /// All the time that this thread has put in the tally.
    static COUNTED: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

/// # Safety
///
/// `object` is a `ClusterSequence` of `library` that is about to be clustered.
pub(crate) unsafe fn run<F: Flavour>(library: &Library, object: *mut Members<F>) {
    let mut meter = Meter::start();
    // SAFETY: as promised. A sequence that is handed back has no history yet.
    unsafe {
        if let Err(reason) = try_to_take(library, object, &mut meter) {
            (library.original)(object.cast());
            meter.lap(|tally, time| tally.add_handed_back(reason, time));
        }
    }
}

/// # Safety
///
/// As for [`run`].
unsafe fn try_to_take<F: Flavour>(
    library: &Library,
    object: *mut Members<F>,
    meter: &mut Meter,
) -> Result<(), Reason> {
    let mode = DefaultFloatMode::enter().ok_or(Reason::Unsupported)?;
    // SAFETY: as promised.
    let sequence = unsafe { Sequence::new(object, library.methods()?) };
    let mut sequence = sequence.ok_or_else(|| step_aside("its objects have an unknown layout"))?;
    let request = Request::of(&sequence)?;
    (*library.rehearsal.get_or_init(|| rehearsal::hold(&sequence, library.original)))?;
    if !SETTINGS.verify {
        take(&mut sequence, &request)?;
        meter.lap(Tally::add_taken);
        return Ok(());
    }

    let mut understudy = Understudy::of(&sequence);
    let mut ours = understudy.sequence()?;
    take(&mut ours, &request)?;
    meter.lap(Tally::add_taken);
    drop(mode);
    sequence.cluster_by(library.original);
    meter.lap(Tally::add_repeat);
    let _mode = DefaultFloatMode::enter();
    if let Some(difference) = rehearsal::difference(&ours, &sequence) {
        tell(&difference, &request, sequence.members().n_particles);
    }
    Ok(())
}

fn take<F: Flavour>(sequence: &mut Sequence<'_, F>, request: &Request) -> Result<(), Reason> {
    // A thread that is being torn down has nowhere to keep a plan.
    let mut plan = IDLE_PLAN.try_with(Cell::take).ok().flatten().unwrap_or_default();
    let made = catch_unwind(AssertUnwindSafe(|| plan.make(sequence, request, SETTINGS.take_ties)));
    let made = made.map_err(|_| step_aside("of an internal error: please report it"))?;
    let outcome = made.and_then(|()| sequence.write(&plan, request.strategy));
    let _ = IDLE_PLAN.try_with(|idle| idle.set(Some(plan)));
    outcome
}

fn tell(difference: &str, request: &Request, n_particles: i32) {
    static TOLD: AtomicU32 = AtomicU32::new(0);
    TALLY.inspect(|tally| tally.add_difference());
    if TOLD.fetch_add(1, Relaxed) < DIFFERENCES_TOLD {
        say(format_args!("{} on {n_particles} particles: {difference}", request.measure));
    }
}

/// Times what goes into the tally, if there is one. It leaves out the clusterings within a
/// clustering, as of a plugin, which count for themselves.
struct Meter(Option<(&'static Tally, Instant, Duration)>);

impl Meter {
    fn start() -> Self {
        Self(TALLY.map(|tally| (tally, Instant::now(), COUNTED.get())))
    }

    /// Gives `add` the time since the last lap.
    fn lap(&mut self, add: impl FnOnce(&Tally, Duration)) {
        let Some((tally, start, counted_before)) = self.0 else { return };
        let time = start.elapsed().saturating_sub(COUNTED.get() - counted_before);
        COUNTED.set(COUNTED.get() + time);
        add(tally, time);
        *self = Self::start();
    }
}
