//! The time that a tool takes for one jet. Each program clusters an event, and then a stopwatch
//! runs around its tool alone.

use super::Tools;
use super::jets::for_each_jet;
use crate::answer::Answer;
use crate::bench::{best_times, seconds, source};
use crate::compiler::Build;
use crate::driver::{Driver, Drivers};
use crate::events::{Event, EventSet};
use crate::options::Options;
use crate::topic::Case;
use anyhow::{Result, bail};
use fastjet::{AnyJet, SimdLevel, parse_groomer, parse_observable};
use std::cell::Cell;
use std::hint::black_box;
use std::rc::Rc;

const JETS: &str = "antikt,R=0.8";
const EVENTS: usize = 600;

/// Each is the job that checks it, and the tool.
const TOOLS: [(&str, &str); 16] = [
    ("groom", "softdrop"),
    ("groom", "softdrop,beta=1,R0=0.8"),
    ("groom", "trim"),
    ("groom", "filter"),
    ("groom", "prune"),
    ("observe", "tau2,axes=kt"),
    ("observe", "tau2,axes=wta_kt"),
    ("observe", "tau2,axes=onepass_kt"),
    ("observe", "tau21,axes=wta_kt"),
    ("observe", "tau21,axes=onepass_kt"),
    ("observe", "ecf,n=3"),
    ("observe", "ecf,n=3,beta=2"),
    ("observe", "ecf,n=3,beta=1.7"),
    ("observe", "ecfg,n=3,angles=2"),
    ("observe", "d2"),
    ("observe", "n2"),
];

/// Prints the table, and returns the number of its rows.
pub(super) fn print_table(options: &Options) -> Result<usize> {
    let case = |&(job, tool)| Case::new(format!("{job} {JETS} {tool}"), EventSet::Pp, EVENTS);
    let tools =
        Vec::from_iter(TOOLS.iter().filter(|tool| options.selects(&case(tool).to_string())));
    let Some(first) = tools.first() else { return Ok(0) };
    let events = source(options)?.take(EventSet::Pp, 0, options.timed_events(&case(first)))?;
    let mut drivers = Drivers::of(&Tools);
    let driver = drivers.get(Build::Pypi)?;
    driver.load(&events)?;

    let (passes, level) = (options.passes, SimdLevel::current()?);
    println!("\nMicroseconds for one {JETS} jet, best of {passes} passes, at SIMD level {level:?}");
    println!("{:<24} {:>6} {:>9} {:>9} {:>7}", "tool", "jets", "FastJet", "ours", "ratio");
    for &entry @ &(job, tool) in &tools {
        let check = case(entry);
        let disagreements = check.disagreements(&Tools, &events, driver.answers(&check.job)?)?;
        if let Some(disagreement) = disagreements.first() {
            bail!("the results differ: {disagreement}");
        }
        let mut jets = 0;
        let best = best_times(2, options, |contender| {
            let times = match contender {
                0 => theirs(driver, &format!("stopwatch {JETS} {job} {tool}"), events.len())?,
                _ => ours(job, tool, &events)?,
            };
            jets = times.len();
            Ok(1e6 * times.iter().sum::<f64>() / jets as f64)
        })?;
        let (theirs, ours) = (best[0], best[1]);
        println!("{tool:<24} {jets:>6} {theirs:>9.2} {ours:>9.2} {:>7.2}", theirs / ours);
    }
    println!("The results agree.");
    Ok(tools.len())
}

/// The seconds for each jet.
fn theirs(driver: &mut Driver, job: &str, events: usize) -> Result<Vec<f64>> {
    let (mut next_answer, mut times) = (driver.answers(job)?, Vec::new());
    for _ in 0..events {
        for time in next_answer()?.lines().filter_map(|line| line.strip_prefix("seconds: ")) {
            times.push(time.parse()?);
        }
    }
    Ok(times)
}

type Work = Box<dyn Fn(AnyJet<'_>) -> Result<f64>>;

fn ours(job: &str, tool: &str, events: &[Event]) -> Result<Vec<f64>> {
    let work: Work = if job == "groom" {
        let groomer = parse_groomer(tool)?;
        Box::new(move |jet| Ok(groomer.apply(jet, None)?.jet.e()))
    } else {
        let observable = parse_observable(tool)?;
        Box::new(move |jet| Ok(observable.value(jet)?))
    };
    let times = Rc::new(Cell::new(Vec::new()));
    let record = Rc::clone(&times);
    let mut job = for_each_jet(&[JETS], move |jet, _| {
        let mut times = record.take();
        times.push(seconds(|| black_box(work(jet)).map(drop))?);
        record.set(times);
        Ok(())
    })?;
    events.iter().try_for_each(|event| job(event, &mut Answer::default()))?;
    Ok(times.take())
}
