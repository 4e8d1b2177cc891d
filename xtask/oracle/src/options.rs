use crate::topic::{Case, Topic};
use crate::topics::TOPICS;
use anyhow::{Context, Result};
use std::num::NonZeroUsize;

pub(crate) const HELP: &str = "\
Usage: cargo xtask verify   [TOPIC]... [--only WORDS] [--events N] [--seed N]
       cargo xtask bench    [TOPIC]... [--only WORDS] [--events N] [--seed N] [--passes N] [--quick]
       cargo xtask fixtures [TOPIC]...

  TOPIC         Default: all of them, except that bench runs 'native'. 'all' names every one.
  --only WORDS  Only the cases with all these words, as in --only 'pileup20 kt R=0.4'
  --events N    At most N different events of each kind
  --seed N      Pythia's seed. Default: a new one for verify, 1 for bench
  --passes N    Timed passes over the events, of which the best counts. Default: 7
  --quick       A quarter of the events, and 3 passes

FASTJET_XTASK_CACHE moves the cache of tools, drivers and events from target/xtask.";

/// What the command line asks for.
pub(crate) struct Options {
    topics: Vec<&'static dyn Topic>,
    only: String,
    pub(crate) events: Option<usize>,
    pub(crate) seed: Option<u32>,
    pub(crate) passes: usize,
    pub(crate) quick: bool,
}

impl Options {
    pub(crate) fn parse(mut arguments: pico_args::Arguments) -> Result<Self> {
        let quick = arguments.contains("--quick");
        let mut count = |flag| -> Result<Option<usize>> {
            let count = arguments.opt_value_from_str::<_, NonZeroUsize>(flag).context(flag)?;
            Ok(count.map(NonZeroUsize::get))
        };
        let events = count("--events")?;
        let passes = count("--passes")?.unwrap_or(if quick { 3 } else { 7 });
        let seed = arguments.opt_value_from_str("--seed").context("--seed")?;
        let only = arguments.opt_value_from_str("--only")?.unwrap_or_default();
        let mut topics = Vec::new();
        while let Some(name) = arguments.opt_free_from_str::<String>()? {
            match name.as_str() {
                "all" => topics.extend(TOPICS),
                name => topics.push(topic_named(name)?),
            }
        }
        Ok(Self { topics, only, events, seed, passes, quick })
    }

    /// The topics that were named, or else `default`.
    pub(crate) fn topics_or<'a>(
        &'a self,
        default: &'a [&'static dyn Topic],
    ) -> &'a [&'static dyn Topic] {
        if self.topics.is_empty() { default } else { &self.topics }
    }

    /// Whether `--only` lets through something with this label.
    pub(crate) fn selects(&self, label: &str) -> bool {
        let words = |text| str::split(text, [' ', ',']).filter(|word| !word.is_empty());
        words(&self.only).all(|wanted| words(label).any(|word| word.eq_ignore_ascii_case(wanted)))
    }

    /// How many events to time a case on.
    pub(crate) fn timed_events(&self, case: &Case) -> usize {
        let count = if self.quick { case.count.div_ceil(4) } else { case.count };
        count.min(self.events.unwrap_or(count))
    }
}

fn topic_named(name: &str) -> Result<&'static dyn Topic> {
    TOPICS.iter().copied().find(|topic| topic.name() == name).with_context(|| {
        let names: Vec<_> = TOPICS.iter().map(|topic| topic.name()).collect();
        format!("'{name}' is neither an option nor a topic ({})", names.join(", "))
    })
}
