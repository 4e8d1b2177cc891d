use super::lines::lines_of;
use super::{Limits, Origin, Problem, ReadError, hepmc, lhe, table};
use crate::Event;
use std::fmt;
use std::sync::Arc;

/// An event that has been cut from its file but not yet parsed, so that any thread can do that.
pub struct RawEvent {
    pub(super) origin: Origin,
    content: Content,
}

pub(super) enum Content {
    Text { text: Vec<u8>, syntax: Syntax, limits: Limits },
    Ready(Result<Event, Problem>),
}

#[derive(Clone)]
pub(super) enum Syntax {
    HepMc(hepmc::Version),
    LesHouches,
    Table(Arc<table::Shape>),
}

/// Builds one event from its lines.
pub(super) trait Parser {
    fn line(&mut self, line: &[u8]) -> Result<(), Problem>;

    fn finish(self) -> Result<Event, Problem>;
}

impl RawEvent {
    pub(super) fn new(origin: Origin, content: Content) -> Self {
        Self { origin, content }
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
    pub fn parse(self) -> Result<Event, ReadError> {
        let index = self.origin.event.unwrap_or_default();
        let mut event = match self.content {
            Content::Text { text, syntax, limits } => syntax.parse(&text, limits, &self.origin),
            Content::Ready(event) => event.map_err(|problem| self.origin.error(problem)),
        }?;
        event.index = index;
        Ok(event)
    }

    /// Whether the event shows by its own counts that nothing of it is missing.
    pub(super) fn is_provably_whole(&self) -> bool {
        matches!(&self.content, Content::Text { text, syntax: syntax @ Syntax::HepMc(_), limits }
            if syntax.parse(text, *limits, &self.origin).is_ok())
    }
}

impl fmt::Debug for RawEvent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RawEvent").field("origin", &self.origin).finish_non_exhaustive()
    }
}

impl Syntax {
    fn parse(&self, text: &[u8], limits: Limits, origin: &Origin) -> Result<Event, ReadError> {
        match self {
            Self::HepMc(version) => run(hepmc::EventParser::new(*version, limits), text, origin),
            Self::LesHouches => run(lhe::EventParser::new(limits), text, origin),
            Self::Table(shape) => run(table::EventParser::new(shape, limits), text, origin),
        }
    }
}

fn run(mut parser: impl Parser, text: &[u8], origin: &Origin) -> Result<Event, ReadError> {
    let first = origin.line.unwrap_or(1);
    let mut last = first;
    for (number, line) in (first..).zip(lines_of(text)) {
        last = number;
        parser.line(line.text).map_err(|problem| origin.at_line(number).error(problem))?;
    }
    parser.finish().map_err(|problem| origin.at_line(last).error(problem))
}
