//! Les Houches event files, versions 1 to 3.
//!
//! Generators put arbitrary text in the header, so real files are often not well-formed XML. They
//! are read by lines, as the generators themselves do.

use super::fields::Fields;
use super::lines::lines_of;
use super::raw::{Parser, Syntax};
use super::split::Framing;
use super::{Limits, Problem};
use crate::{Event, Particle};
use memchr::memmem::find;

const OUTGOING: i64 = 1;

pub(super) fn is_header(line: &[u8]) -> bool {
    opens(line, b"LesHouchesEvents") || line.starts_with(b"<?xml") && contains(line, b"<LesHouches")
}

/// Whether `line` starts with the opening tag of the element `name`.
fn opens(line: &[u8], name: &[u8]) -> bool {
    let rest = line.trim_ascii_start().strip_prefix(b"<").and_then(|tag| tag.strip_prefix(name));
    rest.is_some_and(|rest| matches!(rest.first(), None | Some(b'>' | b' ' | b'\t')))
}

fn contains(line: &[u8], text: &[u8]) -> bool {
    find(line, text).is_some()
}

/// An event runs from `<event>` to `</event>`.
#[derive(Default)]
pub(super) struct Document {
    /// What closes the free text that we are in, where tags mean nothing.
    awaited: Option<&'static str>,
    /// Whether the last line stops inside a tag.
    is_in_tag: bool,
}

impl Document {
    fn is_start(&mut self, line: &[u8]) -> bool {
        let line = line.trim_ascii();
        self.is_in_tag = line.starts_with(b"<") && !line.contains(&b'>');
        if self.awaited.is_none() && !line.ends_with(b"/>") {
            self.awaited = match line {
                _ if opens(line, b"header") => Some("</header>"),
                _ if opens(line, b"init") => Some("</init>"),
                _ if line.starts_with(b"<!--") => Some("-->"),
                _ => None,
            };
        }
        let Some(awaited) = self.awaited else {
            return opens(line, b"event") || line.starts_with(b"</event>");
        };
        self.awaited.take_if(|_| contains(line, awaited.as_bytes()));
        false
    }
}

impl Framing for Document {
    fn find_start(&mut self, lines: &[u8]) -> Option<usize> {
        let start = lines_of(lines).find(|line| self.is_start(line.text))?.start;
        self.is_in_tag = false;
        Some(start)
    }

    fn find_end(&mut self, lines: &[u8], is_start: bool) -> Option<usize> {
        lines_of(lines).find_map(|line| {
            let is_next = opens(line.text, b"event") && !(is_start && line.start == 0);
            let is_last = line.text.trim_ascii_end().ends_with(b"</event>");
            is_next.then_some(line.start).or(is_last.then_some(line.end))
        })
    }

    fn syntax(&self) -> Syntax {
        Syntax::LesHouches
    }

    fn check_end(&self) -> Result<(), Problem> {
        let missing = self.awaited.or(self.is_in_tag.then_some("the end of a tag"));
        missing.map_or(Ok(()), |missing| Err(Problem::Truncated { missing }))
    }
}

/// What the next line of an event holds.
#[derive(Clone, Copy)]
enum Expecting {
    OpeningTag,
    Process,
    Particle {
        announced: u64,
        found: u64,
    },
    Extras,
    /// The rest of an element that holds weights.
    Weights,
    Nothing,
}

pub(super) struct EventParser {
    limits: Limits,
    event: Event,
    expecting: Expecting,
}

impl EventParser {
    pub(super) fn new(limits: Limits) -> Self {
        Self { limits, event: Event::default(), expecting: Expecting::OpeningTag }
    }

    fn process_line(&mut self, mut fields: Fields<'_>) -> Result<Expecting, Problem> {
        let announced = fields.integer("the number of particles")?;
        self.limits.check_particles(announced as usize)?;
        fields.integer::<i64>("the id of the process")?;
        self.event.weights.push(fields.number("a weight")?);
        Ok(after_particles(0, announced))
    }

    fn particle_line(&mut self, mut fields: Fields<'_>) -> Result<(), Problem> {
        let pdg_id = fields.integer("a PDG code")?;
        let status: i64 = fields.integer("the particle's status")?;
        fields.skip_numbers(4, "a mother or a colour")?;
        let momentum = fields.momentum()?.into();
        fields.skip_numbers(3, "the mass, lifetime or spin")?;
        if status == OUTGOING {
            self.limits.admit(Particle::new(momentum, Some(pdg_id)), &mut self.event)?;
        }
        Ok(())
    }

    /// Collects the numbers in `<wgt>`, `<weight>` and `<weights>`, and passes over the rest.
    fn extras_line(&mut self, line: &[u8]) -> Result<Expecting, Problem> {
        let mut pieces = line.split(|&byte| byte == b'<');
        let mut in_weights = matches!(self.expecting, Expecting::Weights);
        if let Some(text) = pieces.next().filter(|_| in_weights) {
            Fields::new(text).weights(&mut self.event.weights)?;
        }
        for piece in pieces {
            let mut parts = piece.splitn(2, |&byte| byte == b'>');
            let (tag, text) = (parts.next().unwrap_or_default(), parts.next());
            let name = Fields::new(tag).word();
            if name == b"/event" && text.is_some() {
                return Ok(Expecting::Nothing);
            }
            in_weights = matches!(name, b"wgt" | b"weight" | b"weights") && !tag.ends_with(b"/");
            if in_weights {
                Fields::new(text.unwrap_or_default()).weights(&mut self.event.weights)?;
            }
        }
        Ok(if in_weights { Expecting::Weights } else { Expecting::Extras })
    }
}

fn after_particles(found: u64, announced: u64) -> Expecting {
    if found < announced { Expecting::Particle { announced, found } } else { Expecting::Extras }
}

impl Parser for EventParser {
    fn line(&mut self, line: &[u8]) -> Result<(), Problem> {
        let line = line.trim_ascii();
        self.expecting = match self.expecting {
            Expecting::OpeningTag if opens(line, b"event") => Expecting::Process,
            Expecting::OpeningTag => return Err(Problem::unexpected("<event>", line)),
            unchanged if line.is_empty() => unchanged,
            Expecting::Extras | Expecting::Weights => self.extras_line(line)?,
            unchanged if line.starts_with(b"#") => unchanged,
            Expecting::Process => self.process_line(Fields::new(line))?,
            Expecting::Particle { announced, found } if line.starts_with(b"<") => {
                return Err(Problem::WrongCount { what: "particles", announced, found });
            }
            Expecting::Particle { announced, found } => {
                self.particle_line(Fields::new(line))?;
                after_particles(found + 1, announced)
            }
            Expecting::Nothing => return Err(Problem::unexpected("<event>", line)),
        };
        Ok(())
    }

    fn finish(self) -> Result<Event, Problem> {
        match self.expecting {
            Expecting::Nothing => Ok(self.event),
            _ => Err(Problem::Truncated { missing: "</event>" }),
        }
    }
}
