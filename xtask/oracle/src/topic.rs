//! What a topic is: questions that both programs can answer, and the events to ask them of.

use crate::answer::Answer;
use crate::clustering;
use crate::compiler::Build;
use crate::events::{Event, EventSet};
use crate::options::Options;
use anyhow::{Context, Result};
use std::fmt;

/// Our side of a job. It is prepared anew for each pass, so it may keep state between events.
pub(crate) type Job = Box<dyn FnMut(&Event, &mut Answer) -> Result<()>>;

/// One family of features, with its cases for each command.
pub(crate) trait Topic: Sync {
    fn name(&self) -> &'static str;

    /// Its files in `cpp/`, besides those that every driver has.
    fn sources(&self) -> &'static [&'static str] {
        &[]
    }

    /// Our side of the job `name`, given the words that follow the name.
    fn job(&self, name: &str, arguments: &[&str]) -> Result<Job> {
        clustering::job(name, arguments)
    }

    /// What `verify` compares on fresh events.
    fn verified(&self) -> Vec<Case>;

    /// What `fixtures` stores FastJet's answers to, for the everyday tests.
    fn stored(&self) -> Vec<Case>;

    /// What `bench` times.
    fn timed(&self) -> Vec<Case> {
        Vec::new()
    }

    /// The case on which `bench` checks a timed one against FastJet.
    fn comparable(&self, timed: &Case) -> Case {
        timed.clone()
    }

    /// Stores what FastJet gives that is no answer to a job.
    fn store_more(&self) -> Result<()> {
        Ok(())
    }

    /// Checks that are no job on events, such as of whole programs. Returns how many it made.
    fn verify_more(&self, _options: &Options) -> Result<usize> {
        Ok(0)
    }

    /// Measurements that are no job on events. It prints them, and returns how many it made.
    fn bench_more(&self, _options: &Options) -> Result<usize> {
        Ok(0)
    }
}

/// Our side of the job with this text.
pub(crate) fn prepare(topic: &dyn Topic, job: &str) -> Result<Job> {
    let words: Vec<_> = job.split_whitespace().collect();
    let (name, arguments) = words.split_first().context("a job has no name")?;
    topic.job(name, arguments).with_context(|| format!("cannot prepare '{job}'"))
}

/// One job on some events.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// The name of the job and its arguments, separated by spaces: `history antikt,R=0.4`.
    pub(crate) job: String,
    pub(crate) set: EventSet,
    pub(crate) count: usize,
    /// The builds of FastJet that can run it.
    pub(crate) builds: Vec<Build>,
    /// Whether exact ties decide the jets. FastJet has no rule for them, so `bench` cannot compare.
    pub(crate) is_ambiguous: bool,
}

impl Case {
    pub(crate) fn new(job: impl Into<String>, set: EventSet, count: usize) -> Self {
        Self { job: job.into(), set, count, builds: Build::ALL.into(), is_ambiguous: false }
    }

    /// The same case, for a feature that only one build has.
    pub(crate) fn only(self, build: Build) -> Self {
        Self { builds: vec![build], ..self }
    }

    /// Our side of the job.
    pub(crate) fn prepare(&self, topic: &dyn Topic) -> Result<Job> {
        prepare(topic, &self.job)
    }

    /// Runs our side, and describes how it differs from FastJet's next answer, for each event
    /// where it does.
    pub(crate) fn disagreements(
        &self,
        topic: &dyn Topic,
        events: &[Event],
        mut theirs: impl FnMut() -> Result<String>,
    ) -> Result<Vec<String>> {
        let mut job = self.prepare(topic)?;
        let mut disagreements = Vec::new();
        for (number, event) in events.iter().enumerate() {
            let mut ours = Answer::default();
            let outcome = job(event, &mut ours);
            let theirs = theirs().with_context(|| format!("{self}, event {number}"))?;
            if let Err(error) = outcome.and_then(|()| ours.compare(&theirs)) {
                disagreements.push(format!("{self}, event {number}: {error:#}"));
            }
        }
        Ok(disagreements)
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} {}", self.set, self.job))
    }
}
