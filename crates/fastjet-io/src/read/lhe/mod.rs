//! Les Houches event files, versions 1 to 3: XML, with the particles as text in it.

mod event;
mod weights;
mod xml;

use super::columns::Further;
use super::error::{Problem, Refusal};
use super::limits::Limits;
use super::lines::{Joiner, line_start};
use super::options::ReadOptions;
use super::raw::Syntax;
use super::split::Framing;
use super::warning::Doubts;
use event::{Content, EventSyntax};
use memchr::memmem::{self, Finder};
use std::collections::{HashSet, VecDeque};
use std::sync::Arc;
use weights::Places;
use xml::{Inside, Tag, Token, Tokens};

/// Whether a line starts a file, or a part of one that has only events.
pub(super) fn is_header(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    let is_event = matches!(line.strip_prefix(b"<event"), Some([] | [b'>' | b' ' | b'\t', ..]));
    is_event || line.starts_with(b"<") && memmem::find(line, b"<LesHouchesEvents").is_some()
}

/// An event runs from `<event>` to `</event>`. Those of an `<eventgroup>` are read one by one.
pub(super) struct Document {
    inside: Inside,
    /// The end of the element that we are in, where there are no events.
    awaited: Option<&'static str>,
    /// Whether the last line stops inside a tag.
    is_in_tag: bool,
    declared: Declared,
    places: Option<Arc<Places>>,
    columns: Arc<Further>,
    limits: Limits,
    name: Finder<'static>,
}

/// What the header and `<init>` announce.
#[derive(Default)]
struct Declared {
    weights: Vec<String>,
    known_weights: HashSet<String>,
    /// The files that the events go on in, and whether we have come to them.
    files: VecDeque<String>,
    is_in_part: bool,
    bytes: usize,
}

impl Declared {
    fn add(&mut self, tag: &Tag<'_>, limits: &Limits) -> Result<(), Problem> {
        let Some(name) = weights::name(tag) else { return Ok(()) };
        self.bytes += name.len() + size_of::<String>();
        limits.check_event(self.bytes)?;
        match tag.name {
            b"eventfile" if self.is_in_part => {
                return Err(Problem::Unsupported {
                    kind: "an <eventfile> within another",
                    advice: "list them all in the main file",
                });
            }
            b"eventfile" => self.files.push_back(name.into()),
            // A weight can be declared in both places.
            _ if self.known_weights.insert(name.to_string()) => self.weights.push(name.into()),
            _ => {}
        }
        Ok(())
    }
}

impl Document {
    pub(super) fn new(options: &ReadOptions) -> Result<Self, Problem> {
        Ok(Self {
            inside: Inside::Text,
            awaited: None,
            is_in_tag: false,
            declared: Declared::default(),
            places: None,
            columns: Further::find(&options.particle_columns, &event::COLUMNS, "")?.into(),
            limits: options.limits,
            name: Finder::new(b"event"),
        })
    }

    /// Takes in an opening tag between events.
    fn open(&mut self, tag: &Tag<'_>) -> Result<(), Problem> {
        let is_outermost = self.awaited.is_none() && !tag.is_empty;
        match tag.name {
            b"weight" | b"weightinfo" | b"eventfile" => self.declared.add(tag, &self.limits)?,
            b"header" if is_outermost => self.awaited = Some("</header>"),
            b"init" if is_outermost => self.awaited = Some("</init>"),
            b"LesHouchesEvents" if is_outermost && !self.declared.is_in_part => {
                let files = std::mem::take(&mut self.declared.files);
                self.declared =
                    Declared { files, bytes: self.declared.bytes, ..Declared::default() };
                self.places = None;
            }
            _ => {}
        }
        Ok(())
    }

    /// The end of an event that is found without reading its tags: the word `event` comes next in
    /// a line `</event>`, and nothing before that could hide it.
    fn plain_end(&self, lines: &[u8]) -> Option<usize> {
        let (opener, closer) = ("<event".len(), "event>".len());
        let name = opener + self.name.find(lines.strip_prefix(b"<event")?)?;
        let is_plain = lines[..name].ends_with(b"\n</")
            && lines[name..].starts_with(b"event>")
            && memchr::memchr2(b'!', b'?', &lines[..name]).is_none()
            && matches!(Tokens::new(lines, Inside::Text).next()?.1, Token::Open(tag) if !tag.is_empty);
        is_plain.then_some(name + closer)
    }
}

impl Framing for Document {
    fn find_start(&mut self, lines: &[u8], doubts: &mut Doubts) -> Result<Option<usize>, Refusal> {
        let mut tokens = Tokens::new(lines, self.inside);
        for (offset, token) in &mut tokens {
            match (token, self.awaited) {
                (Token::Open(Tag { name: b"event", .. }) | Token::Close(b"event"), None) => {
                    (self.inside, self.is_in_tag) = (Inside::Text, false);
                    return Ok(Some(offset));
                }
                (Token::Open(tag), _) => self.open(&tag).map_err(|problem| (offset, problem))?,
                (Token::Close(b"header"), Some("</header>"))
                | (Token::Close(b"init"), Some("</init>")) => self.awaited = None,
                (Token::Text(text), None) => {
                    event::records(offset, text).for_each(|it| event::doubt_skipped(it, doubts));
                }
                _ => {}
            }
        }
        self.inside = tokens.inside;
        self.is_in_tag = xml::unfinished_tag(lines)
            .is_some_and(|start| lines[line_start(lines, start)..start].trim_ascii().is_empty());
        Ok(None)
    }

    fn find_end(&mut self, lines: &[u8], is_start: bool, _: &mut Doubts) -> Option<usize> {
        if is_start && let Some(end) = self.plain_end(lines) {
            return Some(end);
        }
        let mut tokens = Tokens::new(lines, std::mem::take(&mut self.inside));
        while let Some((offset, token)) = tokens.next() {
            match token {
                // The event before this one was cut short.
                Token::Open(Tag { name: b"event", .. }) if offset > 0 || !is_start => {
                    return Some(offset);
                }
                Token::Open(Tag { name: b"event", is_empty: true, .. })
                | Token::Close(b"event") => {
                    return Some(tokens.offset);
                }
                _ => {}
            }
        }
        self.inside = tokens.inside;
        None
    }

    fn syntax(&mut self, event: &mut Vec<u8>) -> Box<dyn Syntax> {
        // Looking for `<w` first spares a file without further weights from being parsed twice.
        if self.places.is_none()
            && memchr::memchr_iter(b'w', event).any(|at| event[..at].ends_with(b"<"))
            && let Ok(content) = Content::of(event)
            && !content.weights.is_empty()
        {
            self.places = Some(Places::of(&self.declared.weights, &content.weights).into());
        }
        Box::new(EventSyntax { places: self.places.clone(), columns: self.columns.clone() })
    }

    fn joiner(&self) -> Joiner {
        xml::whole_tags
    }

    fn end_file(&mut self) -> Result<Option<String>, Problem> {
        let in_tag = self.is_in_tag.then_some("the end of a tag");
        if let Some(missing) = self.inside.closer().or(self.awaited).or(in_tag) {
            return Err(Problem::Truncated { missing });
        }
        self.declared.is_in_part = true;
        Ok(self.declared.files.pop_front())
    }
}
