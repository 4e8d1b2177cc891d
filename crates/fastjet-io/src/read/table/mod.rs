//! Tables with a row for each particle.
//!
//! An event ends at `#END`, where its label changes, or at a header with other columns, which is
//! where another file was joined on.

mod cells;
mod quotes;
mod rows;
mod shape;
mod sniff;

pub(super) use shape::Shape;
pub(super) use sniff::Preamble;

use super::columns::{Label, Labels, Quantity};
use super::error::{Problem, Refusal};
use super::limits::Limits;
use super::lines::{Joiner, Line, lines_of};
use super::options::ReadOptions;
use super::raw::Syntax;
use super::split::Framing;
use super::warning::{Doubt, Doubts, Mention};
use rows::{Layout, Rows};
use shape::{Kind, starts_like_number};
use std::sync::Arc;

pub(super) struct Table {
    layout: Arc<Layout>,
    options: ReadOptions,
    labels: Labels,
    /// The cells that the last label was read from. While they recur, none need be read.
    label_cells: [Vec<u8>; Quantity::LABELS],
    /// The rows of the current event so far.
    rows: usize,
    has_ends: bool,
    /// A line that names a momentum, until the row after it shows what it is.
    new_header: Option<Vec<u8>>,
    /// Whether the header has come again since the last row.
    is_after_header: bool,
}

impl Table {
    pub(super) fn new(shape: Shape, options: &ReadOptions) -> Result<Self, Problem> {
        Ok(Self {
            layout: Layout::new(shape, options)?.into(),
            options: options.clone(),
            labels: Labels::default(),
            label_cells: Default::default(),
            rows: 0,
            has_ends: false,
            new_header: None,
            is_after_header: false,
        })
    }

    /// Takes in a line that is not a row.
    #[cold]
    fn pass(&mut self, kind: Kind, line: Line<'_>, doubts: &mut Doubts) {
        match kind {
            Kind::End => self.has_ends = true,
            Kind::Header => (self.new_header, self.is_after_header) = (None, true),
            Kind::Comment if self.layout.shape.fits(line.text) => {
                doubts.add_at(line.start, Doubt::CommentedRow(Mention::quoting("line", line.text)));
            }
            Kind::Comment if sniff::names_momentum(line.text, self.options.columns.as_ref()) => {
                self.new_header = Some(line.text.into());
            }
            _ => {}
        }
    }

    #[inline]
    fn is_new_header(&self, row: &[u8]) -> bool {
        !starts_like_number(row.trim_ascii_start())
            && !self.layout.shape.kinematic_cells(row).any(starts_like_number)
            && sniff::names_momentum(row, self.options.columns.as_ref())
    }

    /// What the new header says about `rows`, if that is other than what holds now.
    fn change(&self, rows: &[u8]) -> Option<Result<Preamble, Problem>> {
        let (header, old) = (self.new_header.as_ref()?, &self.layout.shape);
        let is_same = |new: &Preamble| {
            new.shape.mapping.reads_like(&old.mapping)
                && (new.shape.delimiter, new.shape.width) == (old.delimiter, old.width)
                && (self.options.particle_columns.is_empty()
                    || new.shape.mapping.titles == old.mapping.titles)
        };
        Preamble::of_later_header(header, rows, self.options.columns.as_ref())
            .filter(|new| !new.as_ref().is_ok_and(is_same))
    }

    /// Starts an event with the first of `rows`.
    fn start(&mut self, rows: &[u8], doubts: &mut Doubts) -> Result<(), Problem> {
        if let Some(preamble) = self.change(rows).transpose()? {
            doubts.absorb(0, preamble.doubts);
            self.layout = Layout::new(preamble.shape, &self.options)?.into();
            self.labels = Labels::default();
        } else if self.new_header.is_some() && self.options.columns.is_none() {
            doubts.extend(sniff::order_warning(&self.layout.shape, rows));
        }
        if self.new_header.take().is_some() | std::mem::take(&mut self.is_after_header) {
            self.labels.forget();
        }
        if !self.layout.shape.has_labels() {
            return Ok(());
        }
        let label = self.read_label(lines_of(rows).next().map_or(&[], |row| row.text));
        self.labels.start(label);
        doubts.extend(self.labels.has_large_number().then_some(Doubt::LargeEventNumber));
        doubts.extend(self.labels.take_dissent(&self.layout.shape.mapping));
        Ok(())
    }

    fn read_label(&mut self, row: &[u8]) -> Label {
        for ((_, cell), kept) in self.layout.shape.label_cells(row).zip(&mut self.label_cells) {
            cell.clone_into(kept);
        }
        self.layout.shape.label(row)
    }

    /// Whether a row has the label of the current event.
    #[inline]
    fn continues(&mut self, row: Line<'_>, doubts: &mut Doubts) -> bool {
        let mut cells = self.layout.shape.label_cells(row.text).zip(&self.label_cells);
        if cells.all(|((_, cell), kept)| cell == kept) {
            return true;
        }
        drop(cells);
        let label = self.read_label(row.text);
        let continues = self.labels.continues(&label) && !self.is_new_header(row.text);
        if let Some(doubt) = self.labels.take_dissent(&self.layout.shape.mapping) {
            doubts.add_at(row.start, doubt);
        }
        continues
    }

    /// Whether a header between two rows with the same label, or with none, ends the event.
    #[cold]
    fn header_divides(&mut self, row: Line<'_>, rows: &[u8], doubts: &mut Doubts) -> bool {
        if self.change(rows).is_some() {
            return true;
        }
        // Files of one event each can have the same label. After several, it is a page's header.
        if self.is_after_header && self.layout.shape.has_labels() && self.labels.is_first() {
            doubts.add_at(row.start, Doubt::HeaderInEvent);
            return true;
        }
        (self.new_header, self.is_after_header) = (None, false);
        false
    }
}

impl Framing for Table {
    fn find_start(&mut self, lines: &[u8], doubts: &mut Doubts) -> Result<Option<usize>, Refusal> {
        self.rows = 0;
        for line in lines_of(lines) {
            match self.layout.shape.kind(line.text) {
                Kind::Row if self.is_new_header(line.text) => {
                    self.new_header = Some(line.text.into())
                }
                Kind::Row => {
                    let mut found = Doubts::default();
                    self.start(&lines[line.start..], &mut found).map_err(|it| (line.start, it))?;
                    doubts.absorb(line.start, found);
                    return Ok(Some(line.start));
                }
                Kind::End => {
                    self.labels.start(Label::default());
                    return Ok(Some(line.start));
                }
                kind => self.pass(kind, line, doubts),
            }
        }
        Ok(None)
    }

    fn find_end(&mut self, lines: &[u8], _is_start: bool, doubts: &mut Doubts) -> Option<usize> {
        let has_labels = self.layout.shape.has_labels();
        for line in lines_of(lines) {
            let kind = self.layout.shape.kind(line.text);
            if kind != Kind::Row {
                self.pass(kind, line, doubts);
                if kind == Kind::End {
                    return Some(line.end);
                }
                continue;
            }
            let is_another = if has_labels {
                !self.continues(line, doubts)
            } else {
                self.is_new_header(line.text)
            };
            let follows_header = self.is_after_header || self.new_header.is_some();
            // The first row is never refused, so that reading always moves on.
            if self.rows > 0
                && (is_another
                    || follows_header && self.header_divides(line, &lines[line.start..], doubts))
            {
                return Some(line.start);
            }
            self.rows += 1;
        }
        None
    }

    fn syntax(&mut self, _: &mut Vec<u8>) -> Box<dyn Syntax> {
        let is_divided = self.has_ends || self.layout.shape.has_labels();
        Box::new(Rows { layout: self.layout.clone(), number: self.labels.number(), is_divided })
    }

    fn joiner(&self) -> Joiner {
        quotes::join_rows
    }

    fn check_event(&self, limits: &Limits) -> Result<(), Problem> {
        self.labels.check().and(limits.check_particles(self.rows))
    }
}
