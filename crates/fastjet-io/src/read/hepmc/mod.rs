//! The text formats of HepMC2 (`IO_GenEvent`) and HepMC3 (`Asciiv3`).
//!
//! As in the HepMC3 library, text outside a listing means nothing, and a line of no known kind is
//! skipped with a warning. That is safe because each event counts its particles.

mod decays;
mod event;
mod names;
mod record;

use super::error::{Problem, Refusal};
use super::fields::Fields;
use super::limits::Limits;
use super::lines::{Line, lines_of};
use super::options::ReadOptions;
use super::raw::Syntax;
use super::split::Framing;
use super::warning::{Doubt, Doubts, Mention};
use event::{EventSyntax, Wanted};
use memchr::memmem::Finder;
use names::WeightNames;
use record::{Announcement, Version, is_remark, record};
use std::sync::Arc;

const HEADER: &[u8] = b"HepMC::";

pub(super) fn is_header(line: &[u8]) -> bool {
    line.starts_with(HEADER)
}

/// Whether `text` starts with an event, as a piece cut from a longer file does.
pub(super) fn starts_without_header(text: &[u8]) -> bool {
    let mut lines = lines_of(text).map(|line| line.text).filter(|it| !it.trim_ascii().is_empty());
    let first = lines.find(|line| !matches!(record(line), Some((b'W' | b'T' | b'A', _))));
    first.and_then(version_of_event).is_some()
}

/// The version that an `E` line is valid in.
fn version_of_event(line: &[u8]) -> Option<Version> {
    let (b'E', fields) = record(line)? else { return None };
    let fourth = Fields::new(fields).words().nth(3);
    let version = if matches!(fourth, None | Some(b"@")) { Version::Three } else { Version::Two };
    Announcement::of(version, Fields::new(fields), &mut Vec::new()).ok().map(|_| version)
}

/// Refuses the options that need decay chains, for a file in another `format`.
pub(super) fn refuse_truth(options: &ReadOptions, format: &str) -> Result<(), Problem> {
    options.ghosts.iter().chain(&options.undecayed).next().map_or(Ok(()), |name| {
        let offer = format!("they are found in HepMC files only, and this is {format}");
        Err(Problem::not_offered("list of", name, offer))
    })
}

/// An event runs from its `E` line to the next one, or to the end of the listing.
pub(super) struct Listing {
    /// `None` outside a listing.
    version: Option<Version>,
    names: Arc<WeightNames>,
    wanted: Arc<Wanted>,
    event_line: Finder<'static>,
    header_line: Finder<'static>,
    announced_particles: u64,
}

impl Listing {
    pub(super) fn new(options: &ReadOptions) -> Result<Self, Problem> {
        Ok(Self {
            version: None,
            names: Arc::default(),
            wanted: Wanted::new(options)?.into(),
            // As short as can be, so that a cut inside such a line spares the event before it.
            event_line: Finder::new(b"\nE"),
            header_line: Finder::new(b"\nHe"),
            announced_particles: 0,
        })
    }

    fn header_line(&mut self, line: &[u8]) -> Result<(), Problem> {
        let name = line[HEADER.len()..].trim_ascii_end();
        let Some(format) = name.strip_suffix(b"-START_EVENT_LISTING") else {
            self.version.take_if(|_| !name.starts_with(b"Version"));
            return Ok(());
        };
        self.names = Arc::default();
        self.version = Some(match format {
            b"IO_GenEvent" => Version::Two,
            b"Asciiv3" => Version::Three,
            _ => {
                return Err(Problem::Unsupported {
                    kind: "one of HepMC's older formats",
                    advice: "only IO_GenEvent and Asciiv3 are read",
                });
            }
        });
        Ok(())
    }

    /// Takes in a line between events, and returns whether it starts one.
    fn is_start(&mut self, line: Line<'_>, doubts: &mut Doubts) -> Result<bool, Problem> {
        if is_header(line.text) {
            return self.header_line(line.text).map(|()| false);
        }
        self.version = self.version.or_else(|| version_of_event(line.text));
        let is_listing = self.version.is_some();
        match record(line.text) {
            Some((b'E' | b'U' | b'V' | b'P', _)) if is_listing => return Ok(true),
            Some((b'W' | b'N', _)) => self.name_weights(line.text),
            Some((b'T' | b'A', _)) => {}
            // A log can hold anything, but these are the remains of an event.
            kind if !is_listing && !kind.is_some_and(is_particle) => {}
            _ if is_remark(line.text) || HEADER.starts_with(line.text) => {}
            _ => doubts.add_at(line.start, Doubt::SkippedLine(Mention::quoting("line", line.text))),
        }
        Ok(false)
    }

    fn name_weights(&mut self, line: &[u8]) {
        if !self.names.is_of(line) {
            self.names = WeightNames::of(line).into();
        }
    }
}

fn is_particle((kind, fields): (u8, &[u8])) -> bool {
    kind == b'P' && Fields::new(fields).skip_numbers(9, "").is_ok()
}

/// Whether the first of `lines` ends the event before it.
fn is_boundary(lines: &[u8]) -> bool {
    let is_cut_header = lines.len() > 1 && HEADER.starts_with(lines);
    matches!(lines, [b'E'] | [b'E', b' ' | b'\t' | b'\n', ..]) || is_header(lines) || is_cut_header
}

impl Framing for Listing {
    fn find_start(&mut self, lines: &[u8], doubts: &mut Doubts) -> Result<Option<usize>, Refusal> {
        for line in lines_of(lines) {
            if self.is_start(line, doubts).map_err(|problem| (line.start, problem))? {
                let announced = match (self.version, record(line.text)) {
                    (Some(Version::Three), Some((b'E', fields))) => {
                        Announcement::of(Version::Three, Fields::new(fields), &mut Vec::new()).ok()
                    }
                    _ => None,
                };
                self.announced_particles = announced.map_or(0, |announced| announced.particles);
                return Ok(Some(line.start));
            }
        }
        Ok(None)
    }

    fn find_end(&mut self, lines: &[u8], is_start: bool, _: &mut Doubts) -> Option<usize> {
        if !is_start && is_boundary(lines) {
            return Some(0);
        }
        let first = |finder: &Finder<'_>, end| {
            let mut starts = finder.find_iter(&lines[..end]).map(|line_end| line_end + 1);
            starts.find(|&start| is_boundary(&lines[start..]))
        };
        let next_event = first(&self.event_line, lines.len());
        first(&self.header_line, next_event.unwrap_or(lines.len())).or(next_event)
    }

    fn syntax(&mut self, event: &mut Vec<u8>) -> Box<dyn Syntax> {
        let version = self.version.unwrap_or(Version::Three);
        if version == Version::Two {
            self.name_weights(names::in_event(event));
        }
        let syntax =
            EventSyntax { version, names: self.names.clone(), wanted: self.wanted.clone() };
        if let Some(line) = names::of_next_run(event).filter(|_| version == Version::Three) {
            let start = line.start;
            self.name_weights(line.text);
            event.truncate(start);
        }
        Box::new(syntax)
    }

    fn check_event(&self, limits: &Limits) -> Result<(), Problem> {
        limits.check_particles(self.announced_particles as usize)
    }
}
