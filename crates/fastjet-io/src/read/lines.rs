//! A buffer that hands out whole lines, many at a time.

use super::decode::Stream;
use super::error::{Problem, Refusal};
use super::limits::Limits;
use memchr::{memchr, memchr_iter, memrchr};
use std::io::ErrorKind;

/// How much is read at once: little enough to stay in the processor's cache.
const BLOCK: usize = 128 << 10;

/// Stands for a line end inside a quoted cell. The buffer leaves no other CR in the text.
pub(super) const INNER_LINE_END: u8 = b'\r';

/// How much of some lines can be handed out without parting what belongs together, such as the
/// lines of one tag. It is told whether they are the last, which must all go.
pub(super) type Joiner = fn(&mut [u8], bool) -> usize;

/// Lines end in LF, whether the file has LF, CR LF or CR alone. Only the last can lack its end.
pub(super) struct LineBuffer {
    stream: Stream,
    limits: Limits,
    joiner: Joiner,
    /// `start..whole` holds whole lines, and `whole..end` the beginning of another.
    buffer: Vec<u8>,
    start: usize,
    whole: usize,
    end: usize,
    /// The number of the line at `start`.
    line: u64,
    /// Whether the last byte read was a CR, so that an LF now would belong to it.
    after_cr: bool,
    is_exhausted: bool,
}

impl LineBuffer {
    pub(super) fn new(stream: Stream, limits: Limits) -> Self {
        Self {
            stream,
            limits,
            joiner: |lines, _| lines.len(),
            buffer: Vec::new(),
            start: 0,
            whole: 0,
            end: 0,
            line: 1,
            after_cr: false,
            is_exhausted: false,
        }
    }

    /// Applies to the lines that are not yet consumed, too.
    pub(super) fn set_joiner(&mut self, joiner: Joiner) {
        let lines = &mut self.buffer[self.start..self.whole];
        (self.joiner, self.whole) = (joiner, self.start + joiner(lines, self.is_exhausted));
    }

    /// The lines that have been read and not yet consumed.
    pub(super) fn lines(&self) -> &[u8] {
        &self.buffer[self.start..self.whole]
    }

    /// The number of the line at this offset in the [`lines`](Self::lines).
    pub(super) fn line_at(&self, offset: usize) -> u64 {
        self.line + count_line_ends(&self.lines()[..offset])
    }

    pub(super) fn consume(&mut self, bytes: usize) {
        self.line = self.line_at(bytes);
        self.start += bytes;
    }

    /// Reads at least one more line. Returns `false` at the end of the input.
    pub(super) fn read_more(&mut self) -> Result<bool, Problem> {
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.whole, self.end) = (0, self.whole - self.start, self.end - self.start);

        while !self.is_exhausted {
            let old_end = self.end;
            self.read_block()?;
            let new = &self.buffer[old_end..self.end];
            // No block is longer than the limit, so only a line that spans blocks can be.
            self.limits
                .check_line(old_end - self.whole + memchr(b'\n', new).unwrap_or(new.len()))?;
            if let Some(last) = memrchr(b'\n', new) {
                let length = (self.joiner)(&mut self.buffer[self.whole..=old_end + last], false);
                self.whole += length;
                if length > 0 {
                    return Ok(true);
                }
            }
        }
        (self.joiner)(&mut self.buffer[self.whole..self.end], true);
        Ok(std::mem::replace(&mut self.whole, self.end) < self.end)
    }

    fn read_block(&mut self) -> Result<(), Problem> {
        let limit = self.end + self.limits.line_bytes.clamp(1, BLOCK);
        if self.buffer.len() < limit {
            self.buffer.resize(limit, 0);
        }
        let block = &mut self.buffer[self.end..limit];
        match self.stream.read(block) {
            Ok(0) => self.is_exhausted = true,
            Ok(length) => self.end += unify_line_ends(&mut block[..length], &mut self.after_cr),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }
}

/// Rewrites CR LF and CR as LF, and returns the new length.
fn unify_line_ends(block: &mut [u8], after_cr: &mut bool) -> usize {
    let mut from = usize::from(*after_cr && block.first() == Some(&b'\n'));
    *after_cr = block.last() == Some(&b'\r');
    let mut length = 0;
    loop {
        let cr = memchr(b'\r', &block[from..]).map(|offset| from + offset);
        let until = cr.unwrap_or(block.len());
        if from != length {
            block.copy_within(from..until, length);
        }
        length += until - from;
        let Some(cr) = cr else { return length };
        from = cr + 1 + usize::from(block.get(cr + 1) == Some(&b'\n'));
        block[length] = b'\n';
        length += 1;
    }
}

pub(super) fn count_line_ends(text: &[u8]) -> u64 {
    if text.is_empty() {
        return 0;
    }
    let inner = memchr(INNER_LINE_END, text).map_or(&[][..], |first| &text[first..]);
    (memchr_iter(b'\n', text).count() + memchr_iter(INNER_LINE_END, inner).count()) as u64
}

/// Where the line starts that has this offset.
pub(super) fn line_start(text: &[u8], offset: usize) -> usize {
    memrchr(b'\n', &text[..offset]).map_or(0, |end| end + 1)
}

/// Blames the last line of an event for what is wrong with it as a whole.
pub(super) fn at_last_line(text: &[u8]) -> impl Fn(Problem) -> Refusal {
    move |problem| (text.len().saturating_sub(1), problem)
}

/// One line of a text.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// The line without its end.
    pub(super) text: &'a [u8],
    /// Where it starts.
    pub(super) start: usize,
    /// Where the next one starts.
    pub(super) end: usize,
}

#[inline]
pub(super) fn lines_of(text: &[u8]) -> impl Iterator<Item = Line<'_>> + Clone {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let length = memchr(b'\n', rest).unwrap_or(rest.len());
        end = text.len().min(start + length + 1);
        Some(Line { text: &rest[..length], start, end })
    })
}
