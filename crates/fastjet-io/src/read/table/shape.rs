//! What a line of a table is, and what a row says.

use super::cells::{DecimalMark, Delimiter, is_number};
use crate::read::columns::{Label, Mapping, Part, Quantity, Row, exactly};
use crate::read::error::{Problem, excerpt};
use crate::read::fields::parse_integer;

/// How the rows of one table are written.
pub(in crate::read) struct Shape {
    pub(super) delimiter: Delimiter,
    pub(super) mark: DecimalMark,
    pub(in crate::read) mapping: Mapping,
    /// The line with the names, which recurs where files were joined.
    pub(super) header: Option<Vec<u8>>,
    /// The number of cells in the header, if rows are held to it.
    pub(super) width: Option<usize>,
}

/// What a line is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Empty,
    Comment,
    End,
    Header,
    Row,
}

/// A spreadsheet pads every line with delimiters, and may put it in quotes.
fn is_padding(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b',' | b';' | b'"' | 0x0c | 0x1a)
}

#[inline]
pub(super) fn starts_like_number(text: &[u8]) -> bool {
    matches!(text, [b'0'..=b'9' | b'-' | b'+' | b'.', ..])
}

impl Kind {
    #[inline]
    pub(super) fn of(line: &[u8]) -> Self {
        if starts_like_number(line) {
            return Self::Row;
        }
        let line = without_bom(line);
        let Some(start) = line.iter().position(|&byte| !is_padding(byte)) else {
            return Self::Empty;
        };
        let is_first_cell = || !line[..start].iter().any(|byte| matches!(byte, b',' | b';'));
        if line[start] != b'#' || !is_first_cell() || is_failed_formula(&line[start..]) {
            Self::Row
        } else if is_end(&line[start..]) {
            Self::End
        } else {
            Self::Comment
        }
    }
}

/// The words and numbers of a line.
pub(super) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric()).filter(|it| !it.is_empty())
}

pub(super) fn is_one_of(word: &[u8], choices: &[&str]) -> bool {
    choices.iter().any(|choice| word.eq_ignore_ascii_case(choice.as_bytes()))
}

/// `#END` with anything after it, or another spelling that can mean nothing else: `# end of
/// event 3`, but not `# end of header`.
fn is_end(comment: &[u8]) -> bool {
    if let Some(rest) = comment.strip_prefix(b"#END")
        && rest.first().is_none_or(|&byte| is_padding(byte) || byte == b'#')
    {
        return true;
    }
    let mut words = words(comment).filter(|word| !word.iter().all(u8::is_ascii_digit));
    let is_ending = |word| is_one_of(word, &["end", "endevent"]);
    words.clone().all(|word| is_ending(word) || is_one_of(word, &["of", "the", "event", "evt"]))
        && words.any(is_ending)
}

/// A spreadsheet writes these in place of a number, and their row must not pass for a comment.
fn is_failed_formula(cell: &[u8]) -> bool {
    let errors = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    errors.iter().any(|error| cell.starts_with(error.as_bytes()))
}

pub(super) fn without_bom(line: &[u8]) -> &[u8] {
    line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line)
}

impl Shape {
    pub(super) fn new(delimiter: Delimiter, mapping: Mapping) -> Self {
        Self { delimiter, mark: DecimalMark::Point, mapping, header: None, width: None }
    }

    /// Rows of so many numbers, with blanks between them.
    pub(in crate::read) fn of_numbers(mapping: Mapping, width: usize) -> Self {
        Self { width: Some(width), ..Self::new(Delimiter::Blanks, mapping) }
    }

    #[inline]
    pub(super) fn kind(&self, line: &[u8]) -> Kind {
        if self.header.as_deref() == Some(without_bom(line)) {
            return Kind::Header;
        }
        match Kind::of(line) {
            Kind::Comment | Kind::End if self.is_quoted_row(line) => Kind::Row,
            kind => kind,
        }
    }

    /// Whether a line that looks like a comment starts with a name such as `"#pi^{+}"`.
    fn is_quoted_row(&self, line: &[u8]) -> bool {
        without_bom(line).trim_ascii_start().starts_with(b"\"") && self.count_numbers(line) > 0
    }

    #[inline]
    pub(super) fn cell<'a>(&self, line: &'a [u8], position: usize) -> &'a [u8] {
        self.delimiter.cells(line).nth(position).unwrap_or_default()
    }

    /// The cells of `line` that make up the momentum.
    pub(super) fn kinematic_cells<'a>(&self, line: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        self.mapping.kinematic_columns().map(move |column| self.cell(line, column.position))
    }

    pub(super) fn count_numbers(&self, line: &[u8]) -> usize {
        self.kinematic_cells(line).filter(|cell| is_number(cell)).count()
    }

    pub(super) fn fits(&self, line: &[u8]) -> bool {
        self.kinematic_cells(line).all(is_number)
    }

    pub(super) fn has_labels(&self) -> bool {
        self.mapping.position(Quantity::Event).is_some()
    }

    #[inline]
    pub(super) fn label_cells<'a>(
        &self,
        row: &'a [u8],
    ) -> impl Iterator<Item = (Quantity, &'a [u8])> {
        let (mut cells, mut next) = (self.delimiter.cells(row), 0);
        let columns = self.mapping.columns.iter().filter(|column| column.quantity.is_label());
        columns.map(move |column| {
            let skipped = column.position - std::mem::replace(&mut next, column.position + 1);
            (column.quantity, cells.nth(skipped).unwrap_or_default())
        })
    }

    pub(super) fn label(&self, row: &[u8]) -> Label {
        Label::new(self.label_cells(row).map(|(quantity, cell)| {
            // Beyond 15 digits, different labels could round to the same number.
            let real = || self.mark.number(cell).filter(|real| real.abs() < 1e15);
            let text = || (!cell.is_empty()).then(|| Part::Text(cell.into()));
            let number = parse_integer(cell).map(Part::Number);
            (quantity, number.or_else(|| Part::of_real(real()?)).or_else(text))
        }))
    }

    /// `unread` is shown the position and the text of every other cell.
    #[inline]
    pub(in crate::read) fn row(
        &self,
        line: &[u8],
        mut unread: impl FnMut(usize, &[u8]),
    ) -> Result<Row, Problem> {
        let mut row = Row::default();
        let mut columns = self.mapping.columns.iter().peekable();
        let (mut cells, mut filled) = (0, 0);
        for cell in self.delimiter.cells(line) {
            match columns.next_if(|column| column.position == cells) {
                _ if cell.is_empty() => {}
                None => unread(cells, cell),
                Some(column) if column.quantity.is_label() => {}
                Some(column) => match self.mark.number(cell) {
                    None if column.quantity.is_kinematic() => {
                        return Err(Problem::unexpected(column.quantity.expected(), cell));
                    }
                    None if column.quantity == Quantity::Status => row.set(column, truth(cell)),
                    None => row.unreadable = Some(cells),
                    value => row.set(column, value),
                },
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

    /// A cell as a value of a further column.
    pub(in crate::read) fn further(&self, line: &[u8], position: usize) -> Result<f64, String> {
        let cell = self.cell(line, position);
        if let Some(integer) = str::from_utf8(cell).ok().and_then(|text| text.parse().ok()) {
            return exactly(integer);
        }
        let missing = (cell.is_empty() || cell == b"NA").then_some(f64::NAN);
        let value = self.mark.number(cell).or(truth(cell)).or(missing);
        value.ok_or_else(|| format!("'{}'", excerpt(cell)))
    }
}

fn truth(cell: &[u8]) -> Option<f64> {
    is_one_of(cell, &["true", "false"]).then(|| f64::from(is_one_of(cell, &["true"])))
}
