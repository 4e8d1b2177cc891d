//! Tables with a row for each particle. An event ends at `#END`, or where its label changes.

mod cells;
mod sniff;

pub(super) use sniff::Preamble;

use super::columns::{EventBuilder, Label, Labels, Mapping, Quantity, Row};
use super::fields::{Fields, parse_integer};
use super::lines::lines_of;
use super::raw::{Parser, Syntax};
use super::split::Framing;
use super::{Limits, Problem};
use crate::{Event, Particle};
use cells::{DecimalMark, Delimiter};
use std::sync::Arc;

/// How the rows of one table are written.
pub(super) struct Shape {
    delimiter: Delimiter,
    mark: DecimalMark,
    mapping: Mapping,
    /// The line with the names, which recurs where files were joined.
    header: Option<Vec<u8>>,
    /// The number of cells in the header, if rows are held to it.
    width: Option<usize>,
}

/// What a line is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Empty,
    Comment,
    End,
    Header,
    Row,
}

impl Kind {
    /// A spreadsheet pads every line with delimiters, and may put it in quotes.
    #[inline]
    fn of(line: &[u8]) -> Self {
        let is_padding = |byte| matches!(byte, b' ' | b'\t' | b',' | b';' | b'"' | 0x0c | 0x1a);
        let line = without_bom(line);
        let Some(start) = line.iter().position(|&byte| !is_padding(byte)) else {
            return Self::Empty;
        };
        let is_first_cell = !line[..start].iter().any(|byte| matches!(byte, b',' | b';'));
        if line[start] != b'#' || !is_first_cell || is_failed_formula(&line[start..]) {
            return Self::Row;
        }
        match line[start..].strip_prefix(b"#END") {
            Some(rest) if rest.first().is_none_or(|&byte| is_padding(byte)) => Self::End,
            _ => Self::Comment,
        }
    }
}

/// A spreadsheet writes these in place of a number, and their row must not pass for a comment.
fn is_failed_formula(cell: &[u8]) -> bool {
    let errors = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    errors.iter().any(|error| cell.starts_with(error.as_bytes()))
}

fn without_bom(line: &[u8]) -> &[u8] {
    line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line)
}

impl Shape {
    #[inline]
    fn kind(&self, line: &[u8]) -> Kind {
        let is_header = self.header.as_deref() == Some(without_bom(line));
        if is_header { Kind::Header } else { Kind::of(line) }
    }

    fn label(&self, row: &[u8]) -> Option<Label> {
        let cell = self.delimiter.cells(row).nth(self.mapping.position(Quantity::Event)?)?;
        let number = parse_integer(cell).map(Label::Number);
        // Beyond 15 digits, different labels could round to the same number.
        let real = || self.mark.number(cell).filter(|real| real.abs() < 1e15).map(Label::of_real);
        number.or_else(real).or_else(|| (!cell.is_empty()).then(|| Label::Text(cell.into())))
    }

    fn row(&self, line: &[u8]) -> Result<Row, Problem> {
        let mut row = Row::default();
        let mut columns = self.mapping.columns.iter().peekable();
        let (mut cells, mut filled) = (0, 0);
        for cell in self.delimiter.cells(line) {
            if let Some(column) = columns.next_if(|column| column.position == cells) {
                let value = self.mark.number(cell);
                if value.is_none() && !cell.is_empty() && column.quantity.is_kinematic() {
                    return Err(Problem::unexpected(column.quantity.expected(), cell));
                }
                row.set(column, value);
            }
            cells += 1;
            filled = if cell.is_empty() { filled } else { cells };
        }
        if let Some(missing) = columns.find(|column| column.quantity.is_kinematic()) {
            return Err(Problem::MissingField { field: missing.quantity.expected() });
        }
        // With a cell too many, or a blank one that cannot be seen, the columns may be shifted.
        let is_shifted =
            |&width: &usize| filled > width || self.delimiter == Delimiter::Blanks && cells < width;
        match self.width.filter(is_shifted) {
            Some(header) => Err(Problem::RowLength { header, row: filled }),
            None => Ok(row),
        }
    }
}

pub(super) struct Table {
    shape: Arc<Shape>,
    labels: Labels,
    /// The rows of the current event so far.
    rows: usize,
}

impl Table {
    pub(super) fn new(shape: Shape) -> Self {
        Self { shape: Arc::new(shape), labels: Labels::default(), rows: 0 }
    }
}

impl Framing for Table {
    fn find_start(&mut self, lines: &[u8]) -> Option<usize> {
        self.rows = 0;
        lines_of(lines).find_map(|line| {
            match self.shape.kind(line.text) {
                Kind::Row => self.labels.start(self.shape.label(line.text)),
                Kind::End => self.labels.start(None),
                Kind::Header => self.labels.forget(),
                Kind::Empty | Kind::Comment => {}
            }
            matches!(self.shape.kind(line.text), Kind::Row | Kind::End).then_some(line.start)
        })
    }

    fn find_end(&mut self, lines: &[u8], _is_start: bool) -> Option<usize> {
        let has_labels = self.shape.mapping.position(Quantity::Event).is_some();
        lines_of(lines).find_map(|line| match self.shape.kind(line.text) {
            Kind::End => Some(line.end),
            Kind::Header if has_labels => Some(line.start),
            Kind::Row if has_labels && !self.labels.continues(&self.shape.label(line.text)) => {
                Some(line.start)
            }
            kind => {
                self.rows += usize::from(kind == Kind::Row);
                None
            }
        })
    }

    fn syntax(&self) -> Syntax {
        Syntax::Table(self.shape.clone())
    }

    fn check_event(&self, limits: &Limits) -> Result<(), Problem> {
        self.labels.check().and(limits.check_particles(self.rows))
    }
}

pub(super) struct EventParser<'a> {
    shape: &'a Shape,
    /// Whether a row starts with px, py, pz and E between blanks, and nothing else matters.
    is_plain: bool,
    builder: EventBuilder,
}

impl<'a> EventParser<'a> {
    pub(super) fn new(shape: &'a Shape, limits: Limits) -> Self {
        let is_plain = (shape.delimiter, shape.mark, shape.width)
            == (Delimiter::Blanks, DecimalMark::Point, None)
            && shape.mapping.is_standard();
        Self { shape, is_plain, builder: EventBuilder::new(limits) }
    }
}

impl Parser for EventParser<'_> {
    #[inline]
    fn line(&mut self, line: &[u8]) -> Result<(), Problem> {
        let EventBuilder { event, limits, .. } = &mut self.builder;
        if self.shape.kind(line) != Kind::Row {
            return Ok(());
        }
        if self.is_plain
            && let Ok(momentum) = Fields::new(line).momentum()
        {
            return limits.admit(Particle::new(momentum.into(), None), event);
        }
        event.number = event.number.or_else(|| self.shape.label(line)?.number());
        self.builder.add(&self.shape.row(line)?, &self.shape.mapping)
    }

    fn finish(self) -> Result<Event, Problem> {
        Ok(self.builder.event)
    }
}
