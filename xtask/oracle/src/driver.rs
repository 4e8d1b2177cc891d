//! FastJet in a process of its own. `cpp/driver.cc` is the other end.

use crate::compiler::Build;
use crate::events::{self, Event};
use crate::topic::Topic;
use anyhow::{Context, Result, ensure};
use std::collections::hash_map::{Entry, HashMap};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

pub(crate) const SHARED_SOURCES: &[&str] = &["driver.cc", "definitions.cc", "clustering.cc"];

/// A topic's drivers, each compiled and started when it is first needed.
pub(crate) struct Drivers {
    sources: Vec<&'static str>,
    running: HashMap<Build, Driver>,
}

impl Drivers {
    pub(crate) fn of(topic: &dyn Topic) -> Self {
        Self { sources: [SHARED_SOURCES, topic.sources()].concat(), running: HashMap::new() }
    }

    pub(crate) fn get(&mut self, build: Build) -> Result<&mut Driver> {
        Ok(match self.running.entry(build) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(Driver::run(&build.program(&self.sources)?)?),
        })
    }
}

pub(crate) struct Driver {
    process: Child,
    commands: ChildStdin,
    replies: BufReader<ChildStdout>,
    /// As FastJet reports it: `3.4.0`.
    pub(crate) version: String,
}

impl Driver {
    pub(crate) fn run(program: &Path) -> Result<Self> {
        Self::start(&mut Command::new(program))
    }

    pub(crate) fn start(command: &mut Command) -> Result<Self> {
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let commands = process.stdin.take().context("the driver has no input")?;
        let mut replies =
            BufReader::new(process.stdout.take().context("the driver has no output")?);
        let version = read_line(&mut replies)?.split(' ').next_back().unwrap_or_default().into();
        Ok(Self { process, commands, replies, version })
    }

    pub(crate) fn process_id(&self) -> u32 {
        self.process.id()
    }

    /// Replaces the events that jobs run on.
    pub(crate) fn load(&mut self, events: &[Event]) -> Result<()> {
        writeln!(self.commands, "events {}", events.len())?;
        Ok(self.commands.write_all(&events::encode(events))?)
    }

    /// Starts a job. The result must be called once for each event, and gives its answer.
    pub(crate) fn answers(&mut self, job: &str) -> Result<impl FnMut() -> Result<String>> {
        writeln!(self.commands, "answer {job}")?;
        Ok(|| read_paragraph(&mut self.replies))
    }

    /// The seconds that one pass of a job takes.
    pub(crate) fn time(&mut self, job: &str) -> Result<f64> {
        writeln!(self.commands, "time {job}")?;
        Ok(read_line(&mut self.replies)?.parse()?)
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        // These fail only if it has ended already.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// The lines up to the next empty one.
pub(crate) fn read_paragraph(reader: &mut impl BufRead) -> Result<String> {
    let mut paragraph = String::new();
    loop {
        match read_line(reader)?.as_str() {
            "" => return Ok(paragraph),
            line => paragraph.extend([line, "\n"]),
        }
    }
}

fn read_line(reader: &mut impl BufRead) -> Result<String> {
    let mut line = String::new();
    reader.read_line(&mut line)?;
    ensure!(line.pop() == Some('\n'), "FastJet's output ends early");
    Ok(line)
}
