//! How the library uses the machine: scaling to a second thread, and memory.

use crate::bench::{best_times, seconds, source};
use crate::events::{self, EventSet, particles_of};
use crate::options::Options;
use anyhow::{Context, Result, ensure};
use fastjet::{map_events, parse_definition};
use rayon::ThreadPoolBuilder;
use std::hint::black_box;
use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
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
    print!("Peak memory of a whole process for one event, {set} {DEFINITION}: ");
    io::stdout().flush()?;
    let mut command = Command::new(env::current_exe()?);
    let mut child = command.arg(MEMORY_COMMAND).stdin(Stdio::piped()).spawn()?;
    child.stdin.take().context("the process has no input")?.write_all(&events::encode(&events))?;
    ensure!(child.wait()?.success(), "the memory could not be measured");
    Ok(())
}

/// The other end of [`print_peak_memory`].
pub(crate) fn cluster_and_print_peak_memory() -> Result<()> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    let events = events::decode(&bytes)?;
    drop(bytes);
    for event in &events {
        black_box(parse_definition(DEFINITION)?.cluster(&particles_of(event))?.inclusive_jets(5.0));
    }
    let status = fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let kibibytes: f64 = peak.context("the system does not report peak memory")?.trim().parse()?;
    println!("{:.1} MB", kibibytes * 1024.0 / 1e6);
    Ok(())
}
