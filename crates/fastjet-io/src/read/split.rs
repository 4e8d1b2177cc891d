//! Cutting text into events, which is all of reading that cannot be done in parallel.

use super::decode;
use super::error::{Origin, Problem, ReadError, Refusal, excerpt};
use super::limits::Limits;
use super::lines::{Joiner, LineBuffer};
use super::raw::{Context, RawEvent, Source, Syntax};
use super::warning::Doubts;
use std::collections::VecDeque;
use std::fs::File;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

/// How a format marks its events. It is shown whole lines, in order.
pub(super) trait Framing: Send {
    /// Where the next event starts. Whatever comes before is dropped, so a line that may be part
    /// of a damaged event has to count as a start. A refusal ends the file.
    fn find_start(&mut self, lines: &[u8], doubts: &mut Doubts) -> Result<Option<usize>, Refusal>;

    /// Where the current event ends. `is_start` says that `lines` begin with its first line.
    fn find_end(&mut self, lines: &[u8], is_start: bool, doubts: &mut Doubts) -> Option<usize>;

    /// How to parse the event that has just ended. It may lose a tail that is no part of it.
    fn syntax(&mut self, event: &mut Vec<u8>) -> Box<dyn Syntax>;

    /// Which lines must be shown together.
    fn joiner(&self) -> Joiner {
        |lines, _| lines.len()
    }

    /// Refuses the current event, if what was seen of it is reason enough.
    fn check_event(&self, _limits: &Limits) -> Result<(), Problem> {
        Ok(())
    }

    /// Refuses a file that ends here, or names another in which the events go on.
    fn end_file(&mut self) -> Result<Option<String>, Problem> {
        Ok(None)
    }
}

pub(super) struct Splitter {
    buffer: LineBuffer,
    framing: Box<dyn Framing>,
    context: Arc<Context>,
    file: Origin,
    /// The file that was opened, unless it is a stream.
    path: Option<PathBuf>,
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
        mut buffer: LineBuffer,
        framing: Box<dyn Framing>,
        context: Arc<Context>,
        file: Origin,
        path: Option<PathBuf>,
    ) -> Self {
        buffer.set_joiner(framing.joiner());
        Self { buffer, framing, context, file, path, state: State::BetweenEvents }
    }

    fn at(&self, offset: usize) -> Origin {
        self.file.at_line(self.buffer.line_at(offset))
    }

    /// Consumes lines up to the start of an event, and returns whether there is one.
    fn start_event(&mut self) -> Result<bool, ReadError> {
        let mut doubts = Doubts::default();
        let start = self.framing.find_start(self.buffer.lines(), &mut doubts);
        doubts.report(&self.context.log, |offset| self.at(offset));
        let start = start.map_err(|(offset, problem)| self.at(offset).error(problem))?;
        self.buffer.consume(start.unwrap_or(self.buffer.lines().len()));
        if start.is_some() {
            self.state = State::InEvent { first_line: self.buffer.line_at(0), text: Vec::new() };
        }
        Ok(start.is_some())
    }

    /// Consumes lines up to the end of an event or of the buffer.
    fn cut(&mut self) -> Result<Option<RawEvent>, ReadError> {
        let is_start = matches!(self.state, State::BetweenEvents);
        if is_start && !self.start_event()? {
            return Ok(None);
        }

        let (lines, mut doubts) = (self.buffer.lines(), Doubts::default());
        let end = self.framing.find_end(lines, is_start, &mut doubts);
        doubts.report(&self.context.log, |offset| self.at(offset));
        let part = &lines[..end.unwrap_or(lines.len())];
        let mut refused = None;
        if let State::InEvent { first_line, text } = &mut self.state {
            let limits = &self.context.options.limits;
            let size = limits.check_event(text.len() + part.len());
            match size.and_then(|()| self.framing.check_event(limits)) {
                Ok(()) => text.extend_from_slice(part),
                Err(problem) => {
                    refused = Some(RawEvent::ready(self.file.at_line(*first_line), Err(problem)));
                    self.state = State::InRefusedEvent;
                }
            }
        }
        self.buffer.consume(part.len());
        Ok(end.and_then(|_| self.end_event()).or(refused))
    }

    fn end_event(&mut self) -> Option<RawEvent> {
        let State::InEvent { first_line, mut text } =
            std::mem::replace(&mut self.state, State::BetweenEvents)
        else {
            return None;
        };
        let syntax = self.framing.syntax(&mut text);
        Some(RawEvent::of_text(self.file.at_line(first_line), text, syntax, self.context.clone()))
    }

    /// Goes on to the next file, and returns whether there is one.
    fn end_file(&mut self) -> Result<bool, Problem> {
        let Some(name) = self.framing.end_file()? else { return Ok(false) };
        let refuse = |cause: io::Error| Problem::EventFile {
            name: excerpt(name.as_bytes()),
            cause: cause.to_string(),
        };
        let path = beside(self.path.as_deref(), &name).map_err(refuse)?;
        let content = File::open(&path).and_then(|file| decode::decompress(Box::new(file)));
        let text = decode::text(content.map_err(refuse)?)?;
        self.buffer = LineBuffer::new(text, self.context.options.limits);
        self.buffer.set_joiner(self.framing.joiner());
        self.file = Origin::of_file(&path.display().to_string().replace(char::is_control, "?"));
        Ok(true)
    }
}

/// The file `name` in the folder of `file`. Input must not be able to make us read anything else.
fn beside(file: Option<&Path>, name: &str) -> io::Result<PathBuf> {
    let file = file.ok_or_else(|| io::Error::other("a stream has no folder to find it in"))?;
    let folder = file.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
    let path = folder.join(name);
    let goes_down = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    if !Path::new(name).components().all(goes_down)
        || !path.canonicalize()?.starts_with(folder.canonicalize()?)
    {
        return Err(io::Error::other("only a relative path within this file's folder is followed"));
    }
    if path.is_file() { Ok(path) } else { Err(io::Error::other("it is not a regular file")) }
}

impl Source for Splitter {
    fn advance(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, ReadError> {
        let more = if self.buffer.lines().is_empty() { self.buffer.read_more() } else { Ok(true) };
        let more = match more {
            Ok(true) => {
                while !self.buffer.lines().is_empty() {
                    events.extend(self.cut()?);
                }
                Ok(true)
            }
            Ok(false) => {
                events.extend(self.end_event());
                self.end_file()
            }
            Err(problem) => {
                events.extend(self.end_event().filter(RawEvent::is_provably_whole));
                Err(problem)
            }
        };
        more.map_err(|problem| self.at(0).error(problem))
    }
}
