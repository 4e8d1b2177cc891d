//! How the library uses the machine: scaling to a second thread, and memory.

use crate::answer::Answer;
use crate::bench::{best_times, seconds, source};
use crate::driver::Drivers;
use crate::events::{self, Event, EventSet, particles_of};
use crate::options::Options;
use crate::topic::{self, Case, Topic};
use crate::topics::NATIVE;
use anyhow::{Context, Result, ensure};
use fastjet::{map_events, parse_definition};
use rayon::ThreadPoolBuilder;
use std::hint::black_box;
use std::io::{self, Write};
use std::process::{self, Command, Stdio};
use std::{env, fs};

/// The command with which this program starts a copy of itself.
pub(crate) const MEMORY_COMMAND: &str = "peak-memory";
const DEFINITION: &str = "antikt,R=0.4";

/// Prints how much faster the batch call is on two threads than on one.
pub(crate) fn print_thread_scaling(options: &Options) -> Result<()> {
    let definition = parse_definition(DEFINITION)?;
    let pool = |threads| ThreadPoolBuilder::new().num_threads(threads).build();
    let pools = [pool(1)?, pool(2)?];
    let mut source = source(options)?;
    for (set, count) in [(EventSet::Pp, 1200), (EventSet::Pileup(200), 16)] {
        let events: Vec<_> = source.take(set, 0, count)?.iter().map(particles_of).collect();
        let batch = || map_events(&definition, &events, |jets| Ok(jets.inclusive_jets(5.0).len()));
        let times = best_times(pools.len(), options, |pool| {
            seconds(|| Ok(black_box(pools[pool].install(batch)).map(drop)?))
        })?;
        println!("Two threads against one, {set} {DEFINITION}: {:.2} times", times[0] / times[1]);
    }
    Ok(())
}

/// Prints the peak memory of a new process that reads and clusters one large event.
pub(crate) fn print_peak_memory(options: &Options, set: EventSet) -> Result<()> {
    let events = source(options)?.take(set, 0, 1)?;
    let ours = our_peak_memory(NATIVE, &format!("jets {DEFINITION}"), &events)?;
    println!("Peak memory of a whole process for one event, {set} {DEFINITION}: {ours:.1} MB");
    Ok(())
}

/// Prints the peak memory of a new process of each program, over the events of a case.
pub(crate) fn compare_peak_memory(options: &Options, topic: &dyn Topic, case: &Case) -> Result<()> {
    let events = source(options)?.take(case.set, 0, options.timed_events(case))?;
    let (mut drivers, mut theirs) = (Drivers::of(topic), f64::INFINITY);
    for &build in &case.builds {
        let driver = drivers.get(build)?;
        driver.load(&events)?;
        driver.time(&case.job)?;
        theirs = theirs.min(peak_megabytes(driver.process_id())?);
    }
    let ours = our_peak_memory(topic, &case.job, &events)?;
    println!("Peak memory of a whole process, {case}: {ours:.1} MB, FastJet {theirs:.1} MB");
    Ok(())
}

fn our_peak_memory(topic: &dyn Topic, job: &str, events: &[Event]) -> Result<f64> {
    let mut command = Command::new(env::current_exe()?);
    command.args([MEMORY_COMMAND, topic.name()]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn()?;
    let mut input = child.stdin.take().context("the process has no input")?;
    writeln!(input, "{job}")?;
    input.write_all(&events::encode(events))?;
    drop(input);
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "the memory could not be measured");
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

/// The other end of [`our_peak_memory`]. It reads a line with the job, and then the events.
pub(crate) fn run_and_print_peak_memory(options: &Options) -> Result<()> {
    let mut job = String::new();
    io::stdin().read_line(&mut job)?;
    let events = events::decode(io::stdin().lock())?;
    let mut job = topic::prepare(options.topics_or(&[NATIVE])[0], &job)?;
    events.iter().try_for_each(|event| job(event, &mut Answer::default()))?;
    println!("{}", peak_megabytes(process::id())?);
    Ok(())
}

fn peak_megabytes(process_id: u32) -> Result<f64> {
    let status = fs::read_to_string(format!("/proc/{process_id}/status"))?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let kibibytes: f64 = peak.context("the system does not report peak memory")?.trim().parse()?;
    Ok(kibibytes * 1024.0 / 1e6)
}
