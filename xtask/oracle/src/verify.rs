//! `cargo xtask verify`: the library against the live FastJet, on events that it has never seen.

use crate::driver::Drivers;
use crate::events::{EventSource, SEEDS};
use crate::options::Options;
use crate::topic::Topic;
use crate::topics::TOPICS;
use anyhow::{Result, ensure};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;
use xtask::fingerprint;

pub(crate) fn run(options: &Options) -> Result<()> {
    let seed = seed(options);
    let size = options.events.unwrap_or(EventSource::FULL_SIZE);
    println!("To repeat this run, pass --seed {seed} --events {size}");
    let mut source = EventSource::new(seed, size)?;

    let (mut checks, mut failures) = (0, 0);
    for &topic in options.topics_or(TOPICS) {
        for (set, tally) in verify(topic, options, &mut source)? {
            let Tally { cases, comparisons, events, failures: failed } = tally;
            println!(
                "{:<12} {set:<11} {cases:>5} cases {:>6} different events \
                 {comparisons:>7} comparisons {failed:>5} differ",
                topic.name(),
                events.len()
            );
            checks += comparisons;
            failures += failed;
        }
        checks += topic.verify_more(options)?;
    }
    ensure!(checks > 0, "no case was selected");
    ensure!(failures == 0, "{failures} of {checks} comparisons differ from FastJet");
    println!("All {checks} comparisons agree with FastJet.");
    Ok(())
}

/// The seed that was asked for, or else a new one, which stays the same for the whole run.
pub(crate) fn seed(options: &Options) -> u32 {
    static FRESH: LazyLock<u32> =
        LazyLock::new(|| RandomState::new().hash_one(()) as u32 % SEEDS.end() + 1);
    options.seed.unwrap_or(*FRESH)
}

#[derive(Default)]
struct Tally {
    cases: usize,
    comparisons: usize,
    events: HashSet<String>,
    failures: usize,
}

/// Runs a topic's cases, prints the first disagreement of each, and tallies them by event set.
fn verify(
    topic: &dyn Topic,
    options: &Options,
    source: &mut EventSource,
) -> Result<BTreeMap<String, Tally>> {
    let mut drivers = Drivers::of(topic);
    let mut tallies = BTreeMap::<_, Tally>::new();
    let mut next_event = HashMap::new();
    for (number, case) in topic.verified().iter().enumerate() {
        // Cases take turns with events and builds, whichever of them are selected.
        let next = next_event.entry(case.set).or_default();
        let first = std::mem::replace(next, *next + case.count);
        let build = case.builds[number % case.builds.len()];
        if !options.selects(&case.to_string()) {
            continue;
        }
        let events = source.take(case.set, first, case.count)?;
        let driver = drivers.get(build)?;
        driver.load(&events)?;
        let disagreements = case.disagreements(topic, &events, driver.answers(&case.job)?)?;
        if let Some(example) = disagreements.first() {
            let (failed, of) = (disagreements.len(), events.len());
            println!("{failed} of {of} events differ from FastJet {}: {example}", driver.version);
        }

        let tally = tallies.entry(case.set.to_string()).or_default();
        tally.cases += 1;
        tally.comparisons += events.len();
        tally.failures += disagreements.len();
        let identities = events.iter().map(|event| event.first().map(|p| p.map(f64::to_bits)));
        tally.events.extend(identities.map(fingerprint));
    }
    Ok(tallies)
}
