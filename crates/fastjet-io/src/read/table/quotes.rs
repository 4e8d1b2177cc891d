//! Quoted cells that span lines, as RFC 4180 allows.

use crate::read::lines::INNER_LINE_END;
use memchr::{memchr, memchr_iter, memchr2, memrchr};

/// A quote that is not closed within so many bytes is a stray one.
const LONGEST_CELL: usize = 1 << 20;

/// A [`Joiner`](crate::read::lines::Joiner) that makes one line of each row. A quote counts only
/// at the edges of a cell, so that one in a title or a comment swallows no rows.
pub(in crate::read) fn join_rows(lines: &mut [u8], is_last: bool) -> usize {
    let is_edge = |byte: Option<&u8>| byte.is_none_or(|byte| b"\n,;|\t ".contains(byte));
    // `row` is the start of the row that has the offset `located`.
    let (mut row, mut located) = (0, 0);
    let (mut next, mut line_end) = (0, 0);
    while let Some(open) = memchr(b'"', &lines[next..]).map(|offset| next + offset) {
        next = open + 1;
        if open >= line_end {
            // Nearly every line closes all that it opens.
            line_end = memchr(b'\n', &lines[open..]).map_or(lines.len(), |length| open + length);
            if memchr_iter(b'"', &lines[open..line_end]).count().is_multiple_of(2) {
                next = line_end;
                continue;
            }
        }
        if !is_edge(lines[..open].last()) {
            continue;
        }
        let in_line = closing_quote(&lines[next..], |text| memchr2(b'"', b'\n', text));
        if let Some(close) = in_line.map(|length| next + length).filter(|&it| lines[it] == b'"') {
            next = close + 1;
            continue;
        }
        row = memrchr(b'\n', &lines[located..open]).map_or(row, |end| located + end + 1);
        located = open;
        if lines[row..].trim_ascii_start().starts_with(b"#") {
            continue;
        }
        let cell = &lines[next..lines.len().min(next + LONGEST_CELL)];
        match closing_quote(cell, |text| memchr(b'"', text)) {
            None if !is_last && cell.len() < LONGEST_CELL => return row,
            Some(length) if is_edge(lines.get(next + length + 1)) => {
                let ends = lines[next..next + length].iter_mut().filter(|byte| **byte == b'\n');
                ends.for_each(|end| *end = INNER_LINE_END);
                next += length + 1;
            }
            _ => {}
        }
    }
    lines.len()
}

/// The first byte that `find` finds and that is not a doubled quote.
#[inline]
fn closing_quote(text: &[u8], find: impl Fn(&[u8]) -> Option<usize>) -> Option<usize> {
    let mut at = find(text)?;
    while text[at..].starts_with(b"\"\"") {
        at += 2 + find(&text[at + 2..])?;
    }
    Some(at)
}
