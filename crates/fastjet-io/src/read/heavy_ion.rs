//! JETSCAPE's final-state files and OSCAR 2013's particle lists.
//!
//! In both, the first line names the columns, and a comment starts each event and counts its rows.

use super::columns::{EventBuilder, Further, Mapping, Quantity};
use super::error::{Problem, Refusal, excerpt};
use super::fields::{Fields, parse_integer};
use super::lines::{at_last_line, lines_of};
use super::options::ReadOptions;
use super::raw::Syntax;
use super::split::Framing;
use super::table::Shape;
use super::warning::{Doubt, Doubts};
use crate::Event;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Jetscape,
    Oscar,
}

impl Dialect {
    pub(super) fn announced_by(line: &[u8]) -> Option<Self> {
        match comment(line)?.word() {
            b"JETSCAPE_FINAL_STATE" => Some(Self::Jetscape),
            // The last is SMASH's, with columns of the user's choice.
            b"!OSCAR2013" | b"!OSCAR2013Extended" | b"!ASCII" => Some(Self::Oscar),
            _ => None,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Jetscape => "JETSCAPE",
            Self::Oscar => "OSCAR 2013",
        }
    }

    /// The names of the columns, from the line that announces the format.
    fn titles(self, line: &[u8]) -> Result<Vec<String>, Problem> {
        let mut words = comment(line).into_iter().flat_map(Fields::words).skip(1);
        match self {
            Self::Jetscape => _ = words.find(|&word| word == b"|"),
            Self::Oscar if words.next() == Some(b"particle_lists") => {}
            Self::Oscar => {
                return Err(Problem::Unsupported {
                    kind: "an OSCAR file of collisions or of another content",
                    advice: "only particle_lists has the final state",
                });
            }
        }
        Ok(words.map(|word| String::from_utf8_lossy(word).into()).collect())
    }
}

#[inline]
fn comment(line: &[u8]) -> Option<Fields<'_>> {
    line.trim_ascii_start().strip_prefix(b"#").map(Fields::new)
}

/// A comment such as `# event 3 out 120`, from the number on.
#[derive(Clone, Copy)]
struct Marker<'a>(Fields<'a>);

impl<'a> Marker<'a> {
    #[inline]
    fn of(line: &'a [u8]) -> Option<Self> {
        let mut fields = comment(line)?;
        let is_event = fields.word().eq_ignore_ascii_case(b"event");
        (is_event && parse_integer({ fields }.word()).is_some()).then_some(Self(fields))
    }

    /// What follows one of these words.
    fn after(mut self, keys: &[&str]) -> Option<Fields<'a>> {
        while !self.0.is_empty() {
            let word = self.0.word();
            if keys.iter().any(|key| key.as_bytes() == word) {
                return Some(self.0);
            }
        }
        None
    }

    /// SMASH can run several ensembles under one number.
    fn identity(mut self) -> [Option<i64>; 2] {
        let ensemble = self.after(&["ensemble"]).and_then(|mut it| parse_integer(it.word()));
        [parse_integer(self.0.word()), ensemble]
    }

    fn is_end(self) -> bool {
        self.after(&["end"]).is_some()
    }
}

/// The columns of one file.
struct Layout {
    dialect: Dialect,
    shape: Shape,
    further: Further,
}

impl Layout {
    fn new(
        dialect: Dialect,
        titles: &[String],
        units: Option<Fields<'_>>,
        wanted: &[String],
    ) -> Result<Self, Problem> {
        let mut units = units.into_iter().flat_map(Fields::words).map(String::from_utf8_lossy);
        let names = titles.iter().map(|title| match (&*title.to_lowercase(), units.next()) {
            ("p0" | "e", unit) => format!("E [{}]", unit.unwrap_or_default()),
            ("px" | "py" | "pz" | "mass", unit) => {
                format!("{title} [{}]", unit.unwrap_or_default())
            }
            ("pdg" | "pid" | "charge" | "status", _) => title.clone(),
            // `y` is a position here, and `weight` is not the event's.
            _ => String::new(),
        });
        let mapping = Mapping::of_titles(&Vec::from_iter(names), None, |_, _| true);
        let found = excerpt(titles.join(" ").as_bytes());
        let mapping = mapping.map_err(|cause| Problem::Columns { found, cause })?;
        let further = Further::find(wanted, titles, "")?;
        Ok(Self { dialect, shape: Shape::of_numbers(mapping, titles.len()), further })
    }
}

/// A JETSCAPE event runs to the next, and an OSCAR event to its `end` line.
pub(super) struct Blocks {
    layout: Arc<Layout>,
    titles: Vec<String>,
    wanted: Vec<String>,
    identity: [Option<i64>; 2],
}

impl Blocks {
    /// `header` is the line that announces the dialect.
    pub(super) fn new(dialect: Dialect, header: &[u8], wanted: &[String]) -> Result<Self, Problem> {
        let titles = dialect.titles(header)?;
        let layout = Layout::new(dialect, &titles, None, wanted)?.into();
        Ok(Self { layout, titles, wanted: wanted.into(), identity: [None; 2] })
    }

    /// Takes in a line between events, and returns whether it starts one.
    fn is_start(&mut self, line: &[u8]) -> Result<bool, Problem> {
        let Some(mut fields) = comment(line) else { return Ok(!line.trim_ascii().is_empty()) };
        if let Some(dialect) = Dialect::announced_by(line) {
            *self = Self::new(dialect, line, &self.wanted)?;
        } else if fields.word() == b"Units:" {
            let dialect = self.layout.dialect;
            self.layout = Layout::new(dialect, &self.titles, Some(fields), &self.wanted)?.into();
        }
        Ok(Marker::of(line).is_some())
    }
}

impl Framing for Blocks {
    fn find_start(&mut self, lines: &[u8], _: &mut Doubts) -> Result<Option<usize>, Refusal> {
        for line in lines_of(lines) {
            if self.is_start(line.text).map_err(|problem| (line.start, problem))? {
                self.identity = Marker::of(line.text).map_or([None; 2], Marker::identity);
                return Ok(Some(line.start));
            }
        }
        Ok(None)
    }

    fn find_end(&mut self, lines: &[u8], is_start: bool, _: &mut Doubts) -> Option<usize> {
        let is_oscar = self.layout.dialect == Dialect::Oscar;
        lines_of(lines).find_map(|line| match Marker::of(line.text) {
            Some(marker) if is_oscar && marker.identity() == self.identity => {
                marker.is_end().then_some(line.end)
            }
            Some(_) => (line.start > 0 || !is_start).then_some(line.start),
            None => Dialect::announced_by(line.text).map(|_| line.start),
        })
    }

    fn syntax(&mut self, _: &mut Vec<u8>) -> Box<dyn Syntax> {
        Box::new(self.layout.clone())
    }
}

/// A list of particles. An OSCAR event has one for each time of output, and the last is final.
struct Block {
    builder: EventBuilder,
    /// Programs that write OSCAR for SMASH to read can leave this out.
    announced: Option<u64>,
    rows: u64,
    has_holes: bool,
}

impl Layout {
    fn start_block(&self, marker: Marker<'_>, options: &ReadOptions) -> Result<Block, Problem> {
        let mut builder = EventBuilder::new(&self.further, options.limits);
        builder.event.number = marker.identity()[0];
        if let Some(mut weight) = marker.after(&["weight"]) {
            builder.event.weights.push(weight.number("a weight")?);
        }
        let count = marker.after(&["N_hadrons", "N_partons", "in", "out"]);
        let count = count.or((self.dialect == Dialect::Jetscape).then(|| Fields::new(b"")));
        let announced = count.map(|mut it| it.integer("the number of particles")).transpose()?;
        Ok(Block { builder, announced, rows: 0, has_holes: false })
    }

    fn add(&self, line: &[u8], block: &mut Block) -> Result<(), Problem> {
        let mut row = self.shape.row(line, |_, _| {})?;
        block.rows += 1;
        if row.take(Quantity::Status).is_some_and(|status| status < 0.0) {
            block.has_holes = true;
        } else if block.builder.add(&row, &self.shape.mapping)? {
            self.further.push(&mut block.builder.event, |at| self.shape.further(line, at))?;
        }
        Ok(())
    }
}

impl Syntax for Arc<Layout> {
    fn parse(
        &self,
        text: &[u8],
        options: &ReadOptions,
        doubts: &mut Doubts,
    ) -> Result<Event, Refusal> {
        let no_start = |line| Problem::unexpected("the line '# event' that starts an event", line);
        let (mut block, mut is_ended) = (None, self.dialect == Dialect::Jetscape);
        for line in lines_of(text) {
            let read = match (Marker::of(line.text), &mut block) {
                (Some(marker), Some(_)) if marker.is_end() => {
                    is_ended = true;
                    Ok(())
                }
                (Some(marker), _) => self.start_block(marker, options).map(|it| block = Some(it)),
                _ if matches!(line.text.trim_ascii_start(), [] | [b'#', ..]) => Ok(()),
                (None, Some(block)) => self.add(line.text, block),
                (None, None) => Err(no_start(line.text)),
            };
            read.map_err(|problem| (line.start, problem))?;
        }
        let block = block.ok_or_else(|| (0, no_start(text)))?;
        Problem::check_count("particles", block.announced.unwrap_or(block.rows), block.rows)
            .map_err(at_last_line(text))?;
        doubts.extend(block.has_holes.then_some(Doubt::Holes));
        doubts.extend((!is_ended).then_some(Doubt::UnendedEvent));
        Ok(block.builder.finish(&self.shape.mapping, &self.further, doubts))
    }

    fn is_counted(&self) -> bool {
        self.dialect == Dialect::Jetscape
    }
}
