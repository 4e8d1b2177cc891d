//! Parsing the rows of one event.

use super::cells::{DecimalMark, Delimiter};
use super::shape::{Kind, Shape, is_one_of, words};
use crate::read::columns::{Divider, EventBuilder, Further};
use crate::read::error::{Problem, Refusal};
use crate::read::fields::Fields;
use crate::read::lines::{Line, lines_of};
use crate::read::options::ReadOptions;
use crate::read::raw::Syntax;
use crate::read::warning::{Doubt, Doubts, Mention};
use crate::{Event, Particle};
use std::sync::Arc;

/// A shape, and the further columns in it.
pub(super) struct Layout {
    pub(super) shape: Shape,
    further: Further,
    /// Whether a row starts with px, py, pz and E between blanks, and nothing else matters.
    is_plain: bool,
}

impl Layout {
    pub(super) fn new(shape: Shape, options: &ReadOptions) -> Result<Self, Problem> {
        let mapping = &shape.mapping;
        let further = Further::find(&options.particle_columns, &mapping.titles, &mapping.group())?;
        let is_plain = (shape.delimiter, shape.mark, shape.width)
            == (Delimiter::Blanks, DecimalMark::Point, None)
            && mapping.is_standard()
            && options.particle_columns.is_empty();
        Ok(Self { shape, further, is_plain })
    }
}

pub(super) struct Rows {
    pub(super) layout: Arc<Layout>,
    pub(super) number: Option<i64>,
    /// Whether the table has an event column or an `#END`. If not, this event is all of it, and
    /// whatever else could divide it is suspect.
    pub(super) is_divided: bool,
}

impl Rows {
    #[inline]
    fn add(
        &self,
        line: &[u8],
        builder: &mut EventBuilder,
        dividers: &mut [Divider],
    ) -> Result<(), Problem> {
        let Layout { shape, further, is_plain } = &*self.layout;
        let mut unread = |position: usize, cell: &[u8]| {
            if let Some(divider) = dividers.get_mut(position).filter(|it| it.is_open()) {
                match shape.mark.number(cell) {
                    Some(number) => divider.see_number(number),
                    None => divider.see_text(cell),
                }
            }
        };
        let mut fields = Fields::new(line);
        if *is_plain && let Ok(momentum) = fields.momentum() {
            if !self.is_divided {
                let cells = fields.words().take_while(|cell| !cell.starts_with(b"#"));
                (momentum.len()..).zip(cells).for_each(|(position, cell)| unread(position, cell));
            }
            return builder.limits.admit(Particle::new(momentum.into(), None), &mut builder.event);
        }
        if builder.add(&shape.row(line, unread)?, &shape.mapping)? {
            further.push(&mut builder.event, |position| shape.further(line, position))?;
        }
        Ok(())
    }

    /// What to call a line between two rows, if its writer may have meant it to end an event.
    fn possible_mark(&self, kind: Kind, line: &[u8]) -> Option<Mention> {
        let marks = ["event", "evt", "ev", "entry", "collision", "begin", "start", "next", "end"];
        let is_mark = |word: &[u8]| {
            let letters = word.iter().take_while(|byte| !byte.is_ascii_digit()).count();
            is_one_of(&word[..letters], &marks) || word.eq_ignore_ascii_case(b"newevent")
        };
        let is_rule = || words(line).all(|word| word[0].is_ascii_digit());
        let names_columns = || words(line).any(|word| is_one_of(word, &["px", "phi"]));
        match kind {
            _ if self.layout.shape.has_labels() => None,
            Kind::Comment if words(line).any(is_mark) => Some(Mention::quoting("comment", line)),
            _ if self.is_divided => None,
            Kind::Comment if is_rule() || names_columns() => {
                Some(Mention::quoting("comment", line))
            }
            Kind::Empty => Some(Mention::new("a blank line between rows")),
            Kind::Header => Some(Mention::new("a header that comes again")),
            _ => None,
        }
    }
}

#[inline]
fn has_end_after_cells(row: &[u8]) -> bool {
    matches!(row, [.., b'D' | b'd'])
        && memchr::memrchr(b'#', row).is_some_and(|at| Kind::of(&row[at..]) == Kind::End)
}

impl Syntax for Rows {
    fn parse(
        &self,
        text: &[u8],
        options: &ReadOptions,
        doubts: &mut Doubts,
    ) -> Result<Event, Refusal> {
        let Layout { shape, further, .. } = &*self.layout;
        let mut builder = EventBuilder::new(further, options.limits);
        builder.event.number = self.number;
        let watched = if self.is_divided { 0 } else { Divider::MOST };
        let mut dividers = Vec::from_iter((0..watched).map(|_| Divider::new()));
        let mut mark = None;
        for Line { text: line, start, .. } in lines_of(text) {
            match shape.kind(line) {
                Kind::Row => {
                    self.add(line, &mut builder, &mut dividers).map_err(|it| (start, it))?;
                    if let Some((start, mention)) = mark {
                        doubts.add_at(start, Doubt::PossibleEventMark(mention));
                        mark = None;
                    }
                    if has_end_after_cells(line) {
                        mark = Some((start, Mention::new("#END on the line of a particle")));
                    }
                }
                Kind::End => {}
                // A comment says more than the blank lines around it.
                Kind::Empty if mark.is_some() => {}
                kind => mark = self.possible_mark(kind, line).map(|it| (start, it)).or(mark),
            }
        }
        let ignored = dividers.iter().enumerate().filter(|&(at, _)| !further.reads(at));
        doubts.extend(ignored.filter_map(|(at, divider)| divider.doubt(&shape.mapping, at)));
        Ok(builder.finish(&shape.mapping, further, doubts))
    }

    fn is_counted(&self) -> bool {
        false
    }
}
