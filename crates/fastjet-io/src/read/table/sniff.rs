//! Working out the shape of a table from its first lines.

use super::cells::{DecimalMark, Delimiter, is_number};
use super::quotes::join_rows;
use super::shape::{Kind, Shape, is_one_of, without_bom, words};
use crate::read::columns::doubt_about_order;
use crate::read::columns::{Columns, Mapping, Name};
use crate::read::error::{ColumnsError, Problem, Refusal, excerpt};
use crate::read::lines::{Line, lines_of};
use crate::read::warning::{Doubts, Warning};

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
    pub(in crate::read) doubts: Doubts,
    /// Whether a row or an `#END` was seen, so that there is no need to wait for more lines.
    pub(in crate::read) is_settled: bool,
}

impl Preamble {
    pub(in crate::read) fn of(text: &[u8], chosen: Option<&Columns>) -> Result<Self, Refusal> {
        let text = &mut text.to_vec();
        join_rows(text, true);
        let (shape, length) = match find_header(text, chosen) {
            Some(found) => found?,
            None => without_header(text, chosen)?,
        };
        Self::with(shape, text, length, chosen)
    }

    /// What a line for which [`names_momentum`] says about the rows that follow it, in the middle
    /// of a table. `None` if it is a comment and no header.
    pub(super) fn of_later_header(
        header: &[u8],
        rows: &[u8],
        chosen: Option<&Columns>,
    ) -> Option<Result<Self, Problem>> {
        let sample = lines_of(rows).take(SAMPLE_ROWS).last().map_or(0, |last| last.end);
        let text = [without_bom(header), b"\n", &rows[..sample]].concat();
        let found = find_header(&text, chosen)?;
        let preamble = found.and_then(|(shape, length)| Self::with(shape, &text, length, chosen));
        Some(preamble.map_err(|(_, problem)| problem))
    }

    fn with(
        mut shape: Shape,
        text: &[u8],
        length: usize,
        chosen: Option<&Columns>,
    ) -> Result<Self, Refusal> {
        let body = &text[length..];
        let first = rows(body).next();
        let first_start = length + first.map_or(body.len(), |row| row.start);
        shape.mark = decimal_mark(&shape, body).map_err(|problem| (first_start, problem))?;

        let mut doubts = Doubts::default();
        let has_unit = lines_of(&text[..first_start]).any(|line| mentions_unit(line.text));
        shape.mapping.doubt(chosen, has_unit, &mut doubts);
        // A header in a comment may have left out the first column.
        let width = first.map_or(0, |row| shape.delimiter.cells(row.text).count());
        if chosen.is_none() && shape.width.is_none() && shape.mapping.titles.len() != width {
            doubts.extend(order_warning(&shape, body));
        }
        // One line that is no particle may be the start of another format.
        let is_settled = first.is_some_and(|row| shape.fits(row.text))
            || rows(body).nth(1).is_some()
            || lines_of(body).any(|line| Kind::of(line.text) == Kind::End);
        Ok(Self { shape, length, doubts, is_settled })
    }
}

/// Whether a line has a unit other than GeV that belongs to no number, as in "all in MeV".
fn mentions_unit(line: &[u8]) -> bool {
    let before = [&b""[..]].into_iter().chain(words(line));
    words(line).zip(before).any(|(word, before)| {
        is_one_of(word, &["MeV", "keV", "TeV"]) && !before.first().is_some_and(u8::is_ascii_digit)
    })
}

/// Whether a line in the middle of a table may be the header of another.
pub(super) fn names_momentum(line: &[u8], chosen: Option<&Columns>) -> bool {
    // Most lines are spared the work of reading names.
    let letters = String::from_utf8_lossy(&Vec::from_iter(words(line)).concat()).to_lowercase();
    let hints = ["px", "phi", "φ", "ϕ", "azimuth"];
    let has_hint = hints.iter().any(|hint| letters.contains(hint));
    let line = without_bom(line);
    let shape = || header_shape(uncommented(line).unwrap_or(line), None, chosen);
    (has_hint || chosen.is_some_and(Columns::has_momentum))
        && chosen.is_none_or(|chosen| chosen.in_order().is_none())
        && !matches!(shape(), Err(ColumnsError::Incomplete | ColumnsError::NoSuchColumn(_)))
}

fn rows(text: &[u8]) -> impl Iterator<Item = Line<'_>> + Clone {
    lines_of(text).filter(|line| Kind::of(line.text) == Kind::Row)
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

/// The text of a comment, without any label `columns:`.
fn uncommented(line: &[u8]) -> Option<&[u8]> {
    let text = line.trim_ascii_start().strip_prefix(b"#")?;
    let text = text[text.iter().take_while(|&&byte| byte == b'#').count()..].trim_ascii_start();
    Some(match text.split_at_checked("columns:".len()) {
        Some((label, names)) if label.eq_ignore_ascii_case(b"columns:") => names,
        _ => text,
    })
}

/// A header in a comment, as NumPy writes it. So that prose is not taken for one, it must name
/// nothing else, or have a name for each cell of the first row.
fn commented_header(text: &[u8], chosen: Option<&Columns>) -> Option<Shape> {
    let first_row = rows(text).next()?;
    let shapes = lines_of(&text[..first_row.start]).filter_map(|line| {
        let names = uncommented(line.text)?;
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
    let mut shape = best_delimiter(&mapping, first_row);
    if let Some(title) = last_title {
        shape.mapping.titles = titles(shape.delimiter, title.text).into();
        shape.header = Some(title.text.into());
    }
    Ok((shape, length))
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
pub(super) fn order_warning(shape: &Shape, body: &[u8]) -> Option<Warning> {
    if !shape.mapping.is_standard() {
        return None;
    }
    let numbers = |row: Line<'_>| -> Option<[f64; 4]> {
        let numbers = shape.kinematic_cells(row.text).map(|cell| shape.mark.number(cell));
        numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
    };
    let sample: Vec<_> = rows(body).take(SAMPLE_ROWS).filter_map(numbers).collect();
    if shape.delimiter != Delimiter::Blanks && sample.first() == Some(&[0.0, 1.0, 2.0, 3.0]) {
        Some(Warning::NumberedColumns)
    } else {
        doubt_about_order(&sample)
    }
}
