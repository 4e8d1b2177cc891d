//! `libfastjet_rs` as its users meet it: a shared library, in Fortran and C++ programs.

use crate::bench::{best_times, source};
use crate::compiler::Build;
use crate::driver::{Driver, SHARED_SOURCES};
use crate::events::EventSet::{self, Ee, Pileup, Pp, PpHard};
use crate::events::{self, Event, EventSource, particles_of};
use crate::options::Options;
use crate::topic::{Case, Topic};
use anyhow::{Result, ensure};
use fastjet::{parse_definition, sorted_by_pt};
use std::fs;
use std::path::PathBuf;
use tempfile::TempDir;
use xtask::{AdapterComparison, Dist, FortranComparison, fingerprint};

pub(super) struct Capi;

impl Topic for Capi {
    fn name(&self) -> &'static str {
        "capi"
    }

    fn verified(&self) -> Vec<Case> {
        Vec::new()
    }

    fn stored(&self) -> Vec<Case> {
        Vec::new()
    }

    fn verify_more(&self, options: &Options) -> Result<usize> {
        let [fortran, adapter] = ["fortran", "adapter"].map(|label| options.selects(label));
        if !(fortran || adapter) {
            return Ok(0);
        }
        let (dist, directory) = (Dist::build(None)?, TempDir::new()?);
        let file = directory.path().join("events.txt");
        let (mut source, mut total) = (source(options)?, 0);
        let mut write_events = |set: EventSet, count: usize| -> Result<usize> {
            let events = source.take(set, total, count.min(options.events.unwrap_or(count)))?;
            fs::write(&file, events::to_text(&events))?;
            total += events.len();
            Ok(events.len())
        };
        if fortran {
            let comparison = FortranComparison::build(&dist, directory.path())?;
            for (set, count) in [(Ee, 50), (PpHard, 150), (Pp, 100)] {
                let (count, lines) = (write_events(set, count)?, comparison.run(&file)?);
                println!("capi fortran {set:<11} {count:>5} events: all {lines} lines agree");
            }
        }
        for build in Build::ALL.into_iter().filter(|_| adapter) {
            let (compile, link) = build.flags()?;
            let comparison =
                AdapterComparison::build(&dist, &[compile, link].concat(), directory.path())?;
            for (set, count) in [(PpHard, 30), (Pp, 100), (Pileup(200), 3)] {
                let count = write_events(set, count)?;
                ensure!(comparison.run(&file)? == count, "the program missed events");
                println!("capi adapter {set:<11} {count:>5} events agree with the {build:?} build");
            }
        }
        Ok(total)
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        let partons: Vec<_> = (2..=6).filter(|n| options.selects(&parton_label(*n))).collect();
        let mut cases = adapter_cases();
        cases.retain(|case| options.selects(&case.to_string()));
        if partons.is_empty() && cases.is_empty() {
            return Ok(0);
        }
        let (dist, mut source) = (Dist::build(None)?, source(options)?);
        print_heading(self, options);
        if !partons.is_empty() {
            time_fortran(&dist, &partons, options, &mut source)?;
        }
        if !cases.is_empty() {
            time_adapter(&dist, &cases, options, &mut source)?;
        }
        Ok(partons.len() + cases.len())
    }
}

fn parton_label(count: usize) -> String {
    format!("fortran {count} partons")
}

fn adapter_cases() -> Vec<Case> {
    let cases = [(Pp, 400), (Pileup(200), 4)].into_iter().flat_map(|(set, count)| {
        ["antikt,R=0.4", "kt,R=0.4", "ca,R=0.8"]
            .map(|definition| Case::new(format!("adapter {definition}"), set, count))
    });
    cases.collect()
}

fn program(build: Build, source: &str, compile: &[String], link: &[String]) -> Result<PathBuf> {
    build.program_with(&[SHARED_SOURCES, &[source]].concat(), compile, link)
}

/// Anti-kt with R = 0.4, through one driver that is linked to each library in turn.
fn time_fortran(
    dist: &Dist,
    counts: &[usize],
    options: &Options,
    source: &mut EventSource,
) -> Result<()> {
    const JOB: &str = "fortran 0.4 -1";
    let linked_to =
        |link: &[String]| Driver::run(&program(Build::Debian, "wrapper_timing.cc", &[], link)?);
    let mut drivers = [linked_to(&["-lfastjet-fortran".into()])?, linked_to(&dist.link_flags())?];
    let events = source.take(Pp, 0, EventSource::FULL_SIZE)?;
    for &count in counts {
        let events = parton_events(&events, count)?;
        print_row(&parton_label(count), &mut drivers, [(0, JOB), (1, JOB)], &events, options)?;
    }
    Ok(())
}

/// The `count` hardest narrow jets of each event stand for its partons. Each radius gives other
/// ones, in another order, so that there are too many events for branch prediction to learn.
fn parton_events(events: &[Event], count: usize) -> Result<Vec<Event>> {
    let mut partons = Vec::new();
    for turn in 0..12 {
        let definition = parse_definition(&format!("kt,R={}", 0.1 + 0.05 * turn as f64))?;
        for event in events {
            let sequence = definition.cluster(&particles_of(event))?;
            let jets = sorted_by_pt(sequence.inclusive_jets(0.0));
            let mut hardest: Event = jets.iter().take(count).map(|jet| jet.four_mom()).collect();
            if hardest.len() == count {
                hardest.rotate_left((turn + event.len()) % count);
                partons.push(hardest);
            }
        }
    }
    Ok(partons)
}

/// A driver with the jobs `native DEFINITION` and `adapter DEFINITION`.
pub(super) fn adapter_program(dist: &Dist, build: Build) -> Result<PathBuf> {
    // The flags name the cached object, which must follow the headers.
    let headers = ["h", "hh"].map(|end| dist.prefix().join(format!("include/fastjet_rs.{end}")));
    let headers = fingerprint([fs::read(&headers[0])?, fs::read(&headers[1])?]);
    let compile = [dist.include_flag(), format!("-DHEADERS_{headers}")];
    program(build, "adapter_timing.cc", &compile, &dist.link_flags())
}

/// The adapter against the native algorithm, within each build of FastJet.
fn time_adapter(
    dist: &Dist,
    cases: &[Case],
    options: &Options,
    source: &mut EventSource,
) -> Result<()> {
    let start = |build| Driver::run(&adapter_program(dist, build)?);
    let mut drivers = Build::ALL.into_iter().map(start).collect::<Result<Vec<_>>>()?;
    for case in cases {
        let events = source.take(case.set, 0, options.timed_events(case))?;
        let native = case.job.replace("adapter", "native");
        for build in 0..drivers.len() {
            let (theirs, ours) = ((build, &*native), (build, &*case.job));
            print_row(&case.to_string(), &mut drivers, [theirs, ours], &events, options)?;
        }
    }
    Ok(())
}

pub(super) fn print_heading(topic: &dyn Topic, options: &Options) {
    println!("\nMicroseconds for one event, best of {} passes", options.passes);
    println!("{:<36}     FastJet  version        ours   ratio", topic.name());
}

/// Times FastJet's job and ours, each in the driver with that index, and checks that they agree.
pub(super) fn print_row(
    label: &str,
    drivers: &mut [Driver],
    contenders: [(usize, &str); 2],
    events: &[Event],
    options: &Options,
) -> Result<()> {
    let mut answers = Vec::new();
    for (driver, job) in contenders {
        drivers[driver].load(events)?;
        let mut next_answer = drivers[driver].answers(job)?;
        answers.push(events.iter().map(|_| next_answer()).collect::<Result<Vec<_>>>()?);
    }
    ensure!(answers[0] == answers[1], "{label}: the results differ");

    let times = best_times(contenders.len(), options, |contender| {
        let (driver, job) = contenders[contender];
        Ok(drivers[driver].time(job)? * 1e6 / events.len() as f64)
    })?;
    let (theirs, ours, version) = (times[0], times[1], &drivers[contenders[0].0].version);
    println!("{label:<36} {theirs:>11.3} {version:>8} {ours:>11.3} {:>7.2}", theirs / ours);
    Ok(())
}
