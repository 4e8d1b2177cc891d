//! Parsing one event: a line about the process, a line for each particle, and further weights.

use super::weights::{Places, Weight};
use super::xml::{Inside, Token, Tokens};
use crate::read::columns::Further;
use crate::read::error::{Problem, Refusal};
use crate::read::fields::Fields;
use crate::read::limits::Limits;
use crate::read::lines::{at_last_line, lines_of};
use crate::read::options::ReadOptions;
use crate::read::raw::Syntax;
use crate::read::warning::{Doubt, Doubts, Mention};
use crate::{Event, Particle};
use std::sync::Arc;

/// The further columns, in the order of a particle's line.
pub(super) const COLUMNS: [&str; 8] =
    ["status", "mother1", "mother2", "color1", "color2", "mass", "lifetime", "spin"];
const PROCESS_FIELDS: usize = 6;
const PARTICLE_FIELDS: usize = 13;
const OUTGOING: i64 = 1;

/// A line of text, and its offset in the event.
type Record<'a> = (usize, &'a [u8]);

/// Warns of a line that is skipped, if it could be a particle or is the trace of damage.
pub(super) fn doubt_skipped((offset, line): Record<'_>, doubts: &mut Doubts) {
    if Fields::new(line).skip_numbers(PARTICLE_FIELDS as u64, "").is_ok() || line.contains(&0) {
        doubts.add_at(offset, Doubt::SkippedLine(Mention::quoting("line", line)));
    }
}

/// The lines of a text that are neither blank nor comments.
pub(super) fn records(offset: usize, text: &[u8]) -> impl Iterator<Item = Record<'_>> {
    let lines = lines_of(text).map(move |line| (offset + line.start, line.text.trim_ascii()));
    lines.filter(|(_, line)| !matches!(line, [] | [b'#', ..]))
}

/// An event without its markup.
#[derive(Default)]
pub(super) struct Content<'a> {
    /// The text that is in no inner element.
    records: Vec<Record<'a>>,
    pub(super) weights: Vec<Weight<'a>>,
}

impl<'a> Content<'a> {
    pub(super) fn of(text: &'a [u8]) -> Result<Self, Refusal> {
        let (mut content, mut tokens) = (Self::default(), Tokens::new(text, Inside::Text));
        match tokens.next() {
            Some((_, Token::Open(tag))) if tag.is_empty => return Ok(content),
            Some((_, Token::Open(_))) => {}
            _ => return Err((0, Problem::unexpected("<event>", text))),
        }
        let (mut depth, mut weight_tag) = (0usize, None);
        for (offset, token) in tokens {
            match (token, weight_tag) {
                (Token::Close(b"event"), _) => return Ok(content),
                (Token::Close(_), _) => (depth, weight_tag) = (depth.saturating_sub(1), None),
                (Token::Open(tag), _) => {
                    let is_weight = matches!(tag.name, b"wgt" | b"weight" | b"weights");
                    weight_tag = (is_weight && !tag.is_empty).then_some(tag);
                    depth += usize::from(!tag.is_empty);
                }
                (Token::Text(text) | Token::Verbatim(text), Some(tag)) => {
                    let mut fields = Fields::new(text);
                    while !fields.is_empty() {
                        let value = fields.number("a weight").map_err(|it| (offset, it))?;
                        content.weights.push((tag, value));
                    }
                }
                (Token::Text(text) | Token::Verbatim(text), None) if depth == 0 => {
                    content.records.extend(records(offset, text));
                }
                _ => {}
            }
        }
        Err(at_last_line(text)(Problem::Truncated { missing: "</event>" }))
    }

    /// The same numbers in their usual lines. The accord has them read as Fortran does, for which
    /// a line end is a blank.
    fn reflowed(&self) -> Option<Vec<(usize, Vec<u8>)>> {
        let mut words = (self.records.iter())
            .flat_map(|&(offset, line)| Fields::new(line).words().map(move |it| (offset, it)));
        let count: usize = Fields::new(self.records.first()?.1).integer("").ok()?;
        let lengths = [PROCESS_FIELDS].into_iter().chain((0..count).map(|_| PARTICLE_FIELDS));
        let lines = lengths.map(|length| {
            let (offsets, line): (Vec<_>, Vec<_>) = words.by_ref().take(length).unzip();
            (line.len() == length).then(|| (offsets[0], line.join(&b' ')))
        });
        let lines: Option<_> = lines.collect();
        // With numbers left over, it is more likely that some are missing.
        lines.filter(|_| words.next().is_none())
    }
}

pub(super) struct EventSyntax {
    /// `None` until an event of the file has further weights.
    pub(super) places: Option<Arc<Places>>,
    pub(super) columns: Arc<Further>,
}

impl EventSyntax {
    fn event(
        &self,
        records: &[Record<'_>],
        limits: Limits,
        doubts: &mut Doubts,
    ) -> Result<Event, Refusal> {
        let mut event = self.columns.new_event();
        let (&(start, process), rest) = records.split_first().unwrap_or((&(0, b""), &[]));
        let count = process_line(process, limits, &mut event).map_err(|it| (start, it))?;
        let (particles, extras) = rest.split_at(count.min(rest.len()));
        for &(offset, line) in particles {
            let status = self.particle_line(line, limits, &mut event).map_err(|it| (offset, it))?;
            if !matches!(status, -9 | -2 | -1 | 1..=3) {
                doubts.add_at(offset, Doubt::UnknownStatus(status));
            }
        }
        Problem::check_count("particles", count as u64, particles.len() as u64)
            .map_err(|problem| (particles.last().map_or(start, |last| last.0), problem))?;
        if count > 0 && event.particles.is_empty() {
            *doubts = Doubts::default();
            doubts.add(Doubt::NoFinalState);
        }
        extras.iter().for_each(|&extra| doubt_skipped(extra, doubts));
        Ok(event)
    }

    /// Returns its status.
    fn particle_line(
        &self,
        line: &[u8],
        limits: Limits,
        event: &mut Event,
    ) -> Result<i64, Problem> {
        let (mut fields, mut values) = (Fields::new(line), [0.0; COLUMNS.len()]);
        let pdg_id = fields.integer("a PDG code")?;
        let status: i64 = fields.integer("the particle's status")?;
        values[0] = status as f64;
        for value in &mut values[1..5] {
            *value = fields.number("a mother or a colour")?;
        }
        let momentum = fields.momentum()?.into();
        for value in &mut values[5..] {
            *value = fields.number("the mass, lifetime or spin")?;
        }
        if status == OUTGOING {
            limits.admit(Particle::new(momentum, Some(pdg_id)), event)?;
            self.columns.push(event, |column| Ok(values[column]))?;
        }
        Ok(status)
    }
}

/// Returns the number of particles.
fn process_line(line: &[u8], limits: Limits, event: &mut Event) -> Result<usize, Problem> {
    let mut fields = Fields::new(line);
    let count = fields.integer("the number of particles")?;
    limits.check_particles(count)?;
    fields.integer::<i64>("the id of the process")?;
    event.weights.push(fields.number("a weight")?);
    Ok(count)
}

impl Syntax for EventSyntax {
    fn parse(
        &self,
        text: &[u8],
        options: &ReadOptions,
        doubts: &mut Doubts,
    ) -> Result<Event, Refusal> {
        let content = Content::of(text)?;
        let mut event =
            self.event(&content.records, options.limits, doubts).or_else(|refusal| {
                let Some(lines) = content.reflowed() else { return Err(refusal) };
                let records =
                    Vec::from_iter(lines.iter().map(|(offset, line)| (*offset, &line[..])));
                *doubts = Doubts::default();
                self.event(&records, options.limits, doubts)
            })?;
        if let Some(places) = &self.places {
            places.fill(&mut event, &content.weights, doubts);
        }
        Ok(event)
    }

    fn is_counted(&self) -> bool {
        true
    }
}
