//! Working out the shape of a table from its first lines.

use super::cells::{DecimalMark, Delimiter, is_number};
use super::{Kind, Shape};
use crate::read::columns::{Columns, ColumnsError, Mapping, Name};
use crate::read::error::excerpt;
use crate::read::lines::{Line, lines_of};
use crate::read::{Problem, Warning};

/// The lines of text that may stand above a header.
const MOST_TITLE_LINES: usize = 50;
/// The rows that are looked at for a decimal mark, and for signs of columns in another order.
const SAMPLE_ROWS: usize = 200;
/// A longer line is not tried as a header.
const LONGEST_HEADER: usize = 1 << 20;

/// What the start of a table says.
pub(in crate::read) struct Preamble {
    pub(in crate::read) shape: Shape,
    /// The bytes before the first event.
    pub(in crate::read) length: usize,
    pub(in crate::read) warning: Option<Warning>,
    /// Whether a row or an `#END` was seen, so that there is no need to wait for more lines.
    pub(in crate::read) is_settled: bool,
}

/// A problem, and where in the text its line starts.
pub(in crate::read) type Refusal = (usize, Problem);

impl Preamble {
    pub(in crate::read) fn of(text: &[u8], chosen: Option<&Columns>) -> Result<Self, Refusal> {
        let (mut shape, length) = match find_header(text, chosen) {
            Some(found) => found?,
            None => without_header(text, chosen)?,
        };
        let body = &text[length..];
        let first = rows(body).next().map_or(0, |row| row.start);
        shape.mark = decimal_mark(&shape, body).map_err(|problem| (length + first, problem))?;
        let warning = match (chosen, &shape.header) {
            (Some(_), _) => None,
            (None, Some(_)) => shape.mapping.is_massless().then_some(Warning::Massless),
            (None, None) => order_warning(&shape, body),
        };
        let is_settled =
            lines_of(body).any(|line| matches!(Kind::of(line.text), Kind::Row | Kind::End));
        Ok(Self { shape, length, warning, is_settled })
    }
}

fn rows(text: &[u8]) -> impl Iterator<Item = Line<'_>> + Clone {
    lines_of(text).filter(|line| Kind::of(line.text) == Kind::Row)
}

impl Shape {
    fn new(delimiter: Delimiter, mapping: Mapping) -> Self {
        Self { delimiter, mark: DecimalMark::Point, mapping, header: None, width: None }
    }

    /// The cells of `line` that make up the momentum.
    fn kinematic_cells<'a>(&self, line: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        let cell = move |position| self.delimiter.cells(line).nth(position).unwrap_or_default();
        self.mapping.kinematic_columns().map(move |column| cell(column.position))
    }

    fn count_numbers(&self, line: &[u8]) -> usize {
        self.kinematic_cells(line).filter(|cell| is_number(cell)).count()
    }

    fn fits(&self, line: &[u8]) -> bool {
        self.kinematic_cells(line).all(is_number)
    }
}

/// Whether a line has enough numbers to be a particle, whatever the columns are.
fn is_numeric(line: &[u8]) -> bool {
    let numbers = |delimiter: Delimiter| delimiter.cells(line).filter(|cell| is_number(cell));
    // A title can hold a date, but then it is not mostly numbers.
    Delimiter::ALL.into_iter().any(|delimiter| {
        let count = numbers(delimiter).count();
        count >= 3 && 2 * count > delimiter.cells(line).filter(|cell| !cell.is_empty()).count()
    })
}

/// The shape that a line of names gives, and the end of that line.
fn find_header(text: &[u8], chosen: Option<&Columns>) -> Option<Result<(Shape, usize), Refusal>> {
    if chosen.is_some_and(|chosen| chosen.in_order().is_some()) {
        return None;
    }
    let titles = rows(text).take(MOST_TITLE_LINES).take_while(|line| !is_numeric(line.text));
    let named = titles.filter_map(|line| {
        let first_row = rows(&text[line.end..]).next().map(|row| row.text);
        match header_shape(line.text, first_row, chosen) {
            Ok(shape) => Some(Ok((shape, line.end))),
            Err(ColumnsError::Incomplete | ColumnsError::NoSuchColumn(_)) => None,
            Err(cause) => Some(Err(refusal(line, cause))),
        }
    });
    // A title can mention the names too.
    named.last().or_else(|| Some(Ok((commented_header(text, chosen)?, 0))))
}

fn refusal(header: Line<'_>, cause: ColumnsError) -> Refusal {
    (header.start, Problem::Columns { found: excerpt(header.text.trim_ascii()), cause })
}

/// Of the delimiters under which `line` names a momentum, takes one that suits the first row.
fn header_shape(
    line: &[u8],
    first_row: Option<&[u8]>,
    chosen: Option<&Columns>,
) -> Result<Shape, ColumnsError> {
    let shapes = Delimiter::ALL.map(|delimiter| {
        let titles = titles(delimiter, line);
        let mapping = Mapping::of_titles(&titles, chosen, |_, _| true)?;
        let (header, width) = (Some(line.into()), Some(titles.len()));
        Ok(Shape { header, width, ..Shape::new(delimiter, mapping) })
    });
    let rank = |shape: &Result<Shape, ColumnsError>| match shape {
        Ok(shape) => usize::from(!first_row.is_none_or(|row| shape.fits(row))),
        Err(ColumnsError::Incomplete | ColumnsError::NoSuchColumn(_)) => 3,
        Err(_) => 2,
    };
    shapes.into_iter().min_by_key(rank).unwrap_or(Err(ColumnsError::Incomplete))
}

fn titles(delimiter: Delimiter, line: &[u8]) -> Vec<String> {
    let mut titles: Vec<String> = Vec::new();
    for cell in delimiter.cells(if line.len() <= LONGEST_HEADER { line } else { b"" }) {
        let title = String::from_utf8_lossy(cell);
        match titles.last_mut() {
            // A unit belongs to the name before it.
            Some(name) if delimiter == Delimiter::Blanks && title.starts_with(['[', '(']) => {
                name.extend([" ", &title]);
            }
            _ => titles.push(title.into()),
        }
    }
    titles
}

/// A header in a comment, as NumPy writes it. So that prose is not taken for one, it must name
/// nothing else, or have a name for each cell of the first row.
fn commented_header(text: &[u8], chosen: Option<&Columns>) -> Option<Shape> {
    let first_row = rows(text).next()?;
    let shapes = lines_of(&text[..first_row.start]).filter_map(|line| {
        let mut names = line.text.trim_ascii_start().strip_prefix(b"#")?.trim_ascii_start();
        if let Some((word, rest)) = names.split_at_checked("columns:".len()) {
            names = if word.eq_ignore_ascii_case(b"columns:") { rest } else { names };
        }
        let shape = header_shape(names, Some(first_row.text), chosen).ok()?;
        let titles = titles(shape.delimiter, names);
        let is_only_names = titles.iter().all(|title| Name::parse(title).is_some());
        // The comment need not have the delimiter of the rows.
        let shape = best_delimiter(&shape.mapping, first_row.text);
        let is_as_wide = titles.len() == shape.delimiter.cells(first_row.text).count();
        (shape.fits(first_row.text)
            && (is_only_names || is_as_wide && !shape.mapping.is_massless()))
        .then(|| Shape { header: Some(line.text.into()), ..shape })
    });
    shapes.last()
}

/// The shape in which `row` has the most numbers where they belong.
fn best_delimiter(mapping: &Mapping, row: &[u8]) -> Shape {
    let shape = |delimiter| Shape::new(delimiter, mapping.clone());
    // The last of equals wins, which is `Blanks`.
    let best = Delimiter::ALL.into_iter().max_by_key(|&it| shape(it).count_numbers(row));
    shape(best.unwrap_or(Delimiter::Blanks))
}

/// The shape of a table whose columns are given or standard, and where its events start.
fn without_header(text: &[u8], chosen: Option<&Columns>) -> Result<(Shape, usize), Refusal> {
    let given = chosen.and_then(Columns::in_order);
    let mapping = given.cloned().unwrap_or_else(Mapping::standard);
    let has_numbers =
        |row: &Line<'_>| best_delimiter(&mapping, row.text).count_numbers(row.text) > 0;
    let is_title = |row: &Line<'_>| !has_numbers(row) && !is_numeric(row.text);
    let last_title = rows(text).take(MOST_TITLE_LINES).take_while(is_title).last();

    // Names that are not understood may mean anything, so the order is not guessed.
    let unknown_header = last_title.or(rows(text).next().filter(|_| chosen.is_some()));
    if let Some(line) = unknown_header.filter(|_| given.is_none()) {
        let cause = header_shape(line.text, None, chosen).err();
        return Err(refusal(line, cause.unwrap_or(ColumnsError::Incomplete)));
    }
    let length = last_title.map_or(0, |title| title.end);
    let first_row = rows(&text[length..]).next().map_or(&[][..], |row| row.text);
    let header = last_title.map(|title| title.text.into());
    Ok((Shape { header, ..best_delimiter(&mapping, first_row) }, length))
}

/// The mark of the first number that leaves no doubt.
fn decimal_mark(shape: &Shape, body: &[u8]) -> Result<DecimalMark, Problem> {
    let cells = rows(body).take(SAMPLE_ROWS).flat_map(|row| shape.kinematic_cells(row.text));
    let marks = cells.filter_map(|cell| Some((cell, DecimalMark::of(cell)?)));
    let has_semicolons = shape.delimiter == Delimiter::SEMICOLON;
    match marks.min_by_key(|&(_, (_, may_be_grouping))| may_be_grouping) {
        Some((cell, (DecimalMark::Comma, true))) if !has_semicolons => {
            Err(Problem::AmbiguousComma { found: excerpt(cell) })
        }
        Some((_, (mark, _))) => Ok(mark),
        None if has_semicolons => Ok(DecimalMark::Comma),
        None => Ok(DecimalMark::Point),
    }
}

/// Notices when px, py, pz, E makes most of the first particles spacelike.
fn order_warning(shape: &Shape, body: &[u8]) -> Option<Warning> {
    let numbers = |row: Line<'_>| -> Option<[f64; 4]> {
        let numbers = shape.kinematic_cells(row.text).map(|cell| shape.mark.number(cell));
        numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
    };
    let sample: Vec<_> = rows(body).take(SAMPLE_ROWS).filter_map(numbers).collect();
    // The margin allows for numbers with few digits.
    let is_physical = |[x, y, z, e]: [f64; 4]| e >= 0.98 * x.hypot(y).hypot(z);
    if shape.delimiter != Delimiter::Blanks && sample.first() == Some(&[0.0, 1.0, 2.0, 3.0]) {
        Some(Warning::NumberedColumns)
    } else if 2 * sample.iter().filter(|&&row| is_physical(row)).count() >= sample.len() {
        None
    } else if sample.iter().all(|&[e, x, y, z]| is_physical([x, y, z, e])) {
        Some(Warning::EnergyFirst)
    } else {
        Some(Warning::Spacelike)
    }
}
