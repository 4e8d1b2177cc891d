//! Cutting text into events, which is all of reading that cannot be done in parallel.

use super::lines::LineBuffer;
use super::raw::{Content, Syntax};
use super::{Limits, Origin, Problem, RawEvent, ReadError, Source};
use std::collections::VecDeque;

/// How a format marks its events. It is shown whole lines, in order.
pub(super) trait Framing: Send {
    /// Where the next event starts. Whatever comes before is dropped, so a line that may be part
    /// of a damaged event has to count as a start.
    fn find_start(&mut self, lines: &[u8]) -> Option<usize>;

    /// Where the current event ends. `is_start` says that `lines` begin with its first line.
    fn find_end(&mut self, lines: &[u8], is_start: bool) -> Option<usize>;

    /// How to parse the current event.
    fn syntax(&self) -> Syntax;

    /// Refuses the current event, if what was seen of it is reason enough.
    fn check_event(&self, _limits: &Limits) -> Result<(), Problem> {
        Ok(())
    }

    /// Refuses an input that ends here, between events.
    fn check_end(&self) -> Result<(), Problem> {
        Ok(())
    }
}

pub(super) struct Splitter {
    buffer: LineBuffer,
    framing: Box<dyn Framing>,
    limits: Limits,
    file: Origin,
    state: State,
}

enum State {
    BetweenEvents,
    InEvent {
        first_line: u64,
        text: Vec<u8>,
    },
    /// The event was reported as soon as it was refused; the rest of it is dropped.
    InRefusedEvent,
}

impl Splitter {
    pub(super) fn new(
        buffer: LineBuffer,
        framing: Box<dyn Framing>,
        limits: Limits,
        file: Origin,
    ) -> Self {
        Self { buffer, framing, limits, file, state: State::BetweenEvents }
    }

    /// Consumes lines up to the end of an event or of the buffer.
    fn cut(&mut self) -> Option<RawEvent> {
        let is_start = matches!(self.state, State::BetweenEvents);
        if is_start {
            let start = self.framing.find_start(self.buffer.lines());
            self.buffer.consume(start.unwrap_or(self.buffer.lines().len()));
            start?;
            self.state = State::InEvent { first_line: self.buffer.line_number(), text: Vec::new() };
        }

        let lines = self.buffer.lines();
        let end = self.framing.find_end(lines, is_start);
        let part = &lines[..end.unwrap_or(lines.len())];
        let mut refused = None;
        if let State::InEvent { first_line, text } = &mut self.state {
            let size = self.limits.check_event(text.len() + part.len());
            match size.and_then(|()| self.framing.check_event(&self.limits)) {
                Ok(()) => text.extend_from_slice(part),
                Err(problem) => {
                    let origin = self.file.at_line(*first_line);
                    refused = Some(RawEvent::new(origin, Content::Ready(Err(problem))));
                    self.state = State::InRefusedEvent;
                }
            }
        }
        self.buffer.consume(part.len());
        end.and_then(|_| self.end_event()).or(refused)
    }

    fn end_event(&mut self) -> Option<RawEvent> {
        let State::InEvent { first_line, text } =
            std::mem::replace(&mut self.state, State::BetweenEvents)
        else {
            return None;
        };
        let content = Content::Text { text, syntax: self.framing.syntax(), limits: self.limits };
        Some(RawEvent::new(self.file.at_line(first_line), content))
    }
}

impl Source for Splitter {
    fn advance(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, ReadError> {
        let more = if self.buffer.lines().is_empty() { self.buffer.read_more() } else { Ok(true) };
        let ended = match more {
            Ok(true) => {
                while !self.buffer.lines().is_empty() {
                    events.extend(self.cut());
                }
                return Ok(true);
            }
            Ok(false) => {
                events.extend(self.end_event());
                self.framing.check_end()
            }
            Err(problem) => {
                events.extend(self.end_event().filter(RawEvent::is_provably_whole));
                Err(problem)
            }
        };
        ended.map_err(|problem| self.file.at_line(self.buffer.line_number()).error(problem))?;
        Ok(false)
    }
}
