//! Events on their way from the thread that reads a file to those that parse it.

use super::error::{Origin, Problem, ReadError, Refusal};
use super::lines::count_line_ends;
use super::options::ReadOptions;
use super::warning::{Doubt, Doubts, Log};
use crate::Event;
use std::collections::VecDeque;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// An open file of some format.
pub(super) trait Source: Send {
    /// Reads a little, and queues the events that this completes. Returns whether there is more.
    fn advance(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, ReadError>;
}

/// What the text of an event means.
pub(super) trait Syntax: Send + Sync {
    fn parse(
        &self,
        text: &[u8],
        options: &ReadOptions,
        doubts: &mut Doubts,
    ) -> Result<Event, Refusal>;

    /// Whether an event announces its size, so that one which parses cannot have been cut short.
    fn is_counted(&self) -> bool;
}

/// What all the events of a file share.
#[derive(Default)]
pub(super) struct Context {
    pub(super) options: ReadOptions,
    pub(super) log: Log,
    /// Those of whichever event with named weights was parsed first.
    weight_names: OnceLock<Arc<[String]>>,
}

impl Context {
    pub(super) fn new(options: &ReadOptions) -> Arc<Self> {
        Arc::new(Self { options: options.clone(), ..Self::default() })
    }

    fn has_usual_weights(&self, event: &Event) -> bool {
        let names = &event.weight_names;
        names.is_empty() || {
            let usual = self.weight_names.get_or_init(|| names.clone());
            Arc::ptr_eq(usual, names) || usual == names
        }
    }
}

/// An event that has been cut from its file but not yet parsed, so that any thread can do that.
pub struct RawEvent {
    pub(super) origin: Origin,
    content: Content,
}

enum Content {
    Text { text: Vec<u8>, syntax: Box<dyn Syntax>, context: Arc<Context> },
    Ready(Result<Event, Problem>),
}

impl RawEvent {
    pub(super) fn of_text(
        origin: Origin,
        text: Vec<u8>,
        syntax: Box<dyn Syntax>,
        context: Arc<Context>,
    ) -> Self {
        Self { origin, content: Content::Text { text, syntax, context } }
    }

    pub(super) fn ready(origin: Origin, event: Result<Event, Problem>) -> Self {
        Self { origin, content: Content::Ready(event) }
    }

    /// Where the event starts.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Roughly the bytes that it holds, by which to size batches.
    pub fn size(&self) -> usize {
        match &self.content {
            Content::Text { text, .. } => text.len(),
            Content::Ready(event) => event.as_ref().map_or(0, |e| size_of_val(&e.particles[..])),
        }
    }

    /// Parses the event. A failure concerns this event alone: those after it can still be read.
    /// Any warning goes to its [reader](crate::Reader::on_warning).
    pub fn parse(self) -> Result<Event, ReadError> {
        let Self { origin, content } = self;
        let mut event = match content {
            Content::Text { text, syntax, context } => {
                let first_line = origin.line.unwrap_or(1);
                let at = |offset| origin.at_line(first_line + count_line_ends(&text[..offset]));
                let mut doubts = Doubts::default();
                let event = syntax.parse(&text, &context.options, &mut doubts);
                let event = event.map_err(|(offset, problem)| at(offset).error(problem))?;
                doubts.report(&context.log, at);
                if !context.has_usual_weights(&event) {
                    context.log.add(Doubt::ChangingWeights, || at(0));
                }
                event
            }
            Content::Ready(event) => event.map_err(|problem| origin.error(problem))?,
        };
        event.index = origin.event.unwrap_or_default();
        Ok(event)
    }

    /// Whether the event shows by its own counts that nothing of it is missing.
    pub(super) fn is_provably_whole(&self) -> bool {
        matches!(&self.content, Content::Text { text, syntax, context } if syntax.is_counted()
            && syntax.parse(text, &context.options, &mut Doubts::default()).is_ok())
    }
}

impl fmt::Debug for RawEvent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RawEvent").field("origin", &self.origin).finish_non_exhaustive()
    }
}
