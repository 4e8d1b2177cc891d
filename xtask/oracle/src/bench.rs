//! `cargo xtask bench`: both programs on one thread, taking turns on the same events in memory.

use crate::answer::Answer;
use crate::driver::Drivers;
use crate::events::{Event, EventSource};
use crate::options::Options;
use crate::topic::{Case, Topic};
use crate::topics::NATIVE;
use anyhow::{Context, Result, bail, ensure};
use fastjet::SimdLevel;
use std::hint::black_box;
use std::time::Instant;

pub(crate) fn run(options: &Options) -> Result<()> {
    let mut source = source(options)?;
    let mut measurements = 0;
    for &topic in options.topics_or(&[NATIVE]) {
        let mut cases = topic.timed();
        cases.retain(|case| options.selects(&case.to_string()));
        if !cases.is_empty() {
            print_table(topic, &cases, options, &mut source)?;
        }
        measurements += cases.len() + topic.bench_more(options)?;
    }
    ensure!(measurements > 0, "no case was selected");
    Ok(())
}

/// The events that benchmarks run on.
pub(crate) fn source(options: &Options) -> Result<EventSource> {
    EventSource::new(options.seed.unwrap_or(1), EventSource::FULL_SIZE)
}

/// Lets contenders take turns, and returns the shortest time of each. `time` runs one of them.
pub(crate) fn best_times(
    contenders: usize,
    options: &Options,
    mut time: impl FnMut(usize) -> Result<f64>,
) -> Result<Vec<f64>> {
    let mut best = vec![f64::INFINITY; contenders];
    for _ in 0..options.passes {
        for (contender, best) in best.iter_mut().enumerate() {
            *best = best.min(time(contender)?);
        }
    }
    Ok(best)
}

/// The seconds that `work` takes.
pub(crate) fn seconds(work: impl FnOnce() -> Result<()>) -> Result<f64> {
    let start = Instant::now();
    work()?;
    Ok(start.elapsed().as_secs_f64())
}

/// Times each case, and prints the table.
pub(crate) fn print_table(
    topic: &dyn Topic,
    cases: &[Case],
    options: &Options,
    source: &mut EventSource,
) -> Result<Vec<Timing>> {
    let width = cases.iter().map(|case| case.to_string().len()).max().unwrap_or_default();
    let (name, passes, level) = (topic.name(), options.passes, SimdLevel::current()?);
    println!("\nMicroseconds for one event, best of {passes} passes, at SIMD level {level:?}");
    println!("{name:<width$}  events  particles     FastJet  version        ours   ratio");

    let mut drivers = Drivers::of(topic);
    let mut timings = Vec::new();
    for case in cases {
        let events = source.take(case.set, 0, options.timed_events(case))?;
        let timing = measure(topic, case, &events, options, &mut drivers)?;
        let (count, Timing { particles, version, .. }) = (events.len(), &timing);
        let (ours, theirs) = (1e6 * timing.ours, 1e6 * timing.theirs);
        println!(
            "{case:<width$} {count:>7} {particles:>10} {theirs:>11.2} {version:>8} \
             {ours:>11.2} {:>7.2}",
            theirs / ours
        );
        timings.push(timing);
    }
    let ratios: Vec<_> = timings.iter().map(Timing::ratio).collect();
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let lowest = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    println!("Geometric mean of the ratios: {mean:.2}. Lowest: {lowest:.2}. The results agree.");
    for case in cases.iter().filter(|case| case.is_ambiguous) {
        println!("Not compared, because exact ties decide its jets: {case}");
    }
    Ok(timings)
}

/// The seconds for a mean event, in the best passes of our side and of the faster build of FastJet.
pub(crate) struct Timing {
    pub(crate) particles: usize,
    pub(crate) ours: f64,
    pub(crate) theirs: f64,
    version: String,
}

impl Timing {
    pub(crate) fn ratio(&self) -> f64 {
        self.theirs / self.ours
    }
}

fn measure(
    topic: &dyn Topic,
    case: &Case,
    events: &[Event],
    options: &Options,
    drivers: &mut Drivers,
) -> Result<Timing> {
    for &build in &case.builds {
        drivers.get(build)?.load(events)?;
    }
    let mut answer = Answer::default();
    let mut times = best_times(case.builds.len() + 1, options, |contender| {
        if let Some(&build) = case.builds.get(contender) {
            return drivers.get(build)?.time(&case.job);
        }
        let mut job = case.prepare(topic)?;
        seconds(|| {
            events.iter().try_for_each(|event| {
                answer.clear();
                job(event, black_box(&mut answer))
            })
        })
    })?;
    let ours = times.pop().context("nothing was timed")?;
    let fastest = times.into_iter().zip(&case.builds).min_by(|a, b| a.0.total_cmp(&b.0));
    let (theirs, &build) = fastest.context("no build of FastJet runs this case")?;

    let (driver, case) = (drivers.get(build)?, topic.comparable(case));
    if !case.is_ambiguous
        && let [disagreement, ..] =
            &case.disagreements(topic, events, driver.answers(&case.job)?)?[..]
    {
        bail!("the results differ: {disagreement}");
    }
    let particles = events.iter().map(Vec::len).sum::<usize>() / events.len();
    let [ours, theirs] = [ours, theirs].map(|pass| pass / events.len() as f64);
    Ok(Timing { particles, ours, theirs, version: driver.version.clone() })
}
