//! Cutting a line into cells, and reading numbers as spreadsheets write them.

use crate::read::fields::parse_number;
use memchr::{memchr, memchr_iter};

/// What stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delimiter {
    /// Any run of spaces and tabs.
    Blanks,
    Byte(u8),
}

impl Delimiter {
    pub(super) const SEMICOLON: Self = Self::Byte(b';');
    /// In the order in which they are tried: a later one can occur inside the cells of an earlier.
    pub(super) const ALL: [Self; 5] =
        [Self::SEMICOLON, Self::Byte(b'|'), Self::Byte(b'\t'), Self::Byte(b','), Self::Blanks];

    /// The cells of a line, without their padding and quotes.
    #[inline]
    pub(super) fn cells(self, line: &[u8]) -> impl Iterator<Item = &[u8]> {
        let mut rest = Some(line);
        std::iter::from_fn(move || {
            let mut text = rest?;
            if self == Self::Blanks {
                text = Some(text.trim_ascii_start()).filter(|t| !matches!(t, [] | [b'#', ..]))?;
            }
            let end = self.end_of_cell(text);
            rest = end.map(|end| &text[end + 1..]);
            Some(match text[..end.unwrap_or(text.len())].trim_ascii() {
                [b'"', quoted @ .., b'"'] => quoted.trim_ascii(),
                cell => cell,
            })
        })
    }

    #[inline]
    fn end_of_cell(self, text: &[u8]) -> Option<usize> {
        let end = self.next_in(text);
        match text[..end?].trim_ascii_start() {
            // A quote that is not doubled has closed the cell.
            [b'"', .., last, b'"'] if *last != b'"' => end,
            [b'"', ..] => self.end_of_quoted_cell(text),
            _ => end,
        }
    }

    #[cold]
    fn end_of_quoted_cell(self, text: &[u8]) -> Option<usize> {
        // Doubled quotes close the cell and open it again.
        let mut closing = memchr_iter(b'"', text).skip(1).step_by(2);
        let close = closing.find(|&at| text.get(at + 1) != Some(&b'"'))?;
        self.next_in(&text[close..]).map(|length| close + length)
    }

    #[inline]
    fn next_in(self, text: &[u8]) -> Option<usize> {
        match self {
            Self::Blanks => text.iter().position(u8::is_ascii_whitespace),
            Self::Byte(delimiter) => memchr(delimiter, text),
        }
    }
}

/// What stands before the decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// The mark that a number has, and whether it could also be grouping thousands, as in `1,234`.
    pub(super) fn of(cell: &[u8]) -> Option<(Self, bool)> {
        let at = cell.iter().rposition(|byte| matches!(byte, b'.' | b','))?;
        let mark = if cell[at] == b'.' { Self::Point } else { Self::Comma };
        mark.number(cell)?;
        let digits = cell.strip_prefix(b"-").unwrap_or(cell);
        Some((mark, is_grouped(digits, cell[at]) && !digits.starts_with(b"0")))
    }

    #[inline]
    pub(super) fn number(self, cell: &[u8]) -> Option<f64> {
        let plain = if self == Self::Point { parse_number(cell) } else { None };
        plain.or_else(|| self.typeset_number(cell))
    }

    /// Reads `−1 234,5` and the like. Thousands may be grouped only if the decimal mark follows.
    fn typeset_number(self, cell: &[u8]) -> Option<f64> {
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let plain = |character| match character {
            '\u{2212}' | '\u{2013}' => '-',
            // The last is a no-break space in a legacy code page.
            '\u{a0}' | '\u{202f}' | '\u{2009}' | '\u{200b}' | '\u{feff}' | '\u{fffd}' => ' ',
            character => character,
        };
        let text: String = String::from_utf8_lossy(cell).chars().map(plain).collect();
        let text = text.trim();
        let number = match text.split_once(mark) {
            None if text.contains(other) => return None,
            None => text.to_owned(),
            // This comma separates cells.
            Some((_, "")) if self == Self::Comma => return None,
            Some((whole, decimals)) => {
                let digits = whole.trim_start_matches(['+', '-']).as_bytes();
                let grouping =
                    [other, ' ', '\''].into_iter().find(|&g| is_grouped(digits, g as u8));
                let whole = grouping.map_or(whole.into(), |grouping| whole.replace(grouping, ""));
                format!("{whole}.{decimals}")
            }
        };
        parse_number(number.as_bytes())
    }
}

/// Whether `text` is digits in groups of three, with `separator` between them.
fn is_grouped(text: &[u8], separator: u8) -> bool {
    let fits = |(position, group): (usize, &[u8])| {
        let shortest = if position == 0 { 1 } else { 3 };
        (shortest..=3).contains(&group.len()) && group.iter().all(u8::is_ascii_digit)
    };
    text.contains(&separator) && text.split(|&byte| byte == separator).enumerate().all(fits)
}

/// Whether a cell is a number with either decimal mark.
pub(super) fn is_number(cell: &[u8]) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].iter().any(|mark| mark.number(cell).is_some())
}
