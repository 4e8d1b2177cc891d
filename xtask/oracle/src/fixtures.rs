//! `cargo xtask fixtures`: stored events with FastJet's answers, and the test that replays them.
//!
//! A topic's file holds, for each case, a heading and then the driver's output for each event.

use crate::driver::Drivers;
use crate::events::{Event, EventSet, EventSource, PYTHIA, to_text};
use crate::options::Options;
use crate::topic::{Case, Topic};
use crate::topics::TOPICS;
use anyhow::{Context, Result, ensure};
use flate2::{Compression, write::GzEncoder};
use std::fs;
use std::io::Write;
use std::path::PathBuf;
use xtask::root;

const SEED: u32 = 2;
const STORED_EVENTS: [(EventSet, usize); 5] = [
    (EventSet::Ee, 20),
    (EventSet::PpHard, 20),
    (EventSet::Pp, 10),
    (EventSet::Pileup(20), 2),
    (EventSet::BoostedTop, 6),
];

/// Rewrites the answers of the named topics or, if none is named, the events and all answers.
pub(crate) fn regenerate(options: &Options) -> Result<()> {
    if options.topics_or(&[]).is_empty() {
        let size = STORED_EVENTS.iter().fold(0, |size, &(_, count)| size.max(count));
        let mut source = EventSource::new(SEED, size)?;
        for (set, count) in STORED_EVENTS {
            write_events(set, &source.take(set, 0, count)?)?;
        }
    }
    let topics = options.topics_or(TOPICS);
    topics.iter().filter(has_answers).try_for_each(|&topic| write_answers(topic))?;
    topics.iter().try_for_each(|topic| topic.store_more())
}

fn has_answers(topic: &&&dyn Topic) -> bool {
    !topic.stored().is_empty()
}

fn events_path(set: EventSet) -> PathBuf {
    root().join(format!("fixtures/events/{set}.txt"))
}

fn answers_path(topic: &dyn Topic) -> PathBuf {
    root().join(format!("fixtures/answers/{}.txt.gz", topic.name()))
}

pub(crate) fn write(path: PathBuf, content: &[u8]) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(root()))?;
    fs::write(&path, content).with_context(|| path.display().to_string())?;
    println!("Wrote {} ({} kB)", path.display(), content.len() / 1000);
    Ok(())
}

fn write_events(set: EventSet, events: &[Event]) -> Result<()> {
    let heading =
        format!("# {set} events from Pythia 8 ({PYTHIA}), seed {SEED}: px py pz E in GeV\n");
    write(events_path(set), (heading + &to_text(events)).as_bytes())
}

fn stored_events(case: &Case) -> Result<Vec<Event>> {
    let path = events_path(case.set);
    let text = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
    let parse = |event: &str| -> Result<Event> {
        let lines = event.lines().filter(|line| !line.starts_with('#'));
        let numbers = lines.flat_map(str::split_whitespace).map(str::parse);
        Ok(numbers.collect::<Result<Vec<f64>, _>>()?.as_chunks().0.to_vec())
    };
    let mut events: Vec<_> = text.split("#END").collect();
    events.pop();
    ensure!(case.count <= events.len(), "{case}: only {} events are stored", events.len());
    events[..case.count].iter().copied().map(parse).collect()
}

fn heading(case: &Case) -> String {
    format!("# {case}: {} events from FastJet ", case.count)
}

fn write_answers(topic: &dyn Topic) -> Result<()> {
    let mut drivers = Drivers::of(topic);
    let mut file = GzEncoder::new(Vec::new(), Compression::best());
    for case in topic.stored() {
        let driver = drivers.get(case.builds[0])?;
        driver.load(&stored_events(&case)?)?;
        writeln!(file, "{}{}\n", heading(&case), driver.version)?;
        let mut next_answer = driver.answers(&case.job)?;
        for _ in 0..case.count {
            writeln!(file, "{}", next_answer().with_context(|| case.to_string())?)?;
        }
    }
    write(answers_path(topic), &file.finish()?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::read_paragraph;
    use flate2::read::GzDecoder;
    use rayon::prelude::*;
    use std::fs::File;
    use std::io::BufReader;

    fn replay(topic: &dyn Topic) -> Result<Vec<String>> {
        let stale = || format!("stale answers: run cargo xtask fixtures {}", topic.name());
        let file = File::open(answers_path(topic)).with_context(stale)?;
        let mut file = BufReader::new(GzDecoder::new(file));
        let mut disagreements = Vec::new();
        for case in topic.stored() {
            let stored_heading = read_paragraph(&mut file).with_context(stale)?;
            ensure!(stored_heading.starts_with(&heading(&case)), stale());
            let events = stored_events(&case)?;
            disagreements.extend(case.disagreements(topic, &events, || read_paragraph(&mut file))?);
        }
        ensure!(read_paragraph(&mut file).is_err(), stale());
        Ok(disagreements)
    }

    #[test]
    fn every_topic_gives_the_stored_answers_of_fastjet() {
        let replays = TOPICS.par_iter().filter(has_answers).map(|&topic| replay(topic));
        let disagreements = replays.collect::<Result<Vec<_>>>().unwrap().concat();
        assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
    }
}
