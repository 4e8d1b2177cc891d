//! Keeping a damaged Parquet file from crashing the decoder or exhausting the memory.

use crate::read::error::{Problem, excerpt};
use crate::read::limits::Limits;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::{ParquetError, Result};
use std::panic::{AssertUnwindSafe, catch_unwind};

pub(super) fn damaged(cause: &str) -> Problem {
    Problem::DamagedParquet {
        cause: excerpt(cause.trim_start_matches("Parquet error: ").as_bytes()),
    }
}

/// Calls the decoder, which answers some kinds of damage with a panic.
pub(super) fn guarded<T>(decode: impl FnOnce() -> Result<T>) -> Result<T, Problem> {
    let outcome = catch_unwind(AssertUnwindSafe(decode));
    outcome.map_err(|_| damaged("it cannot be decoded"))?.map_err(|error| match error {
        ParquetError::External(cause) => {
            cause.downcast().map_or_else(|other| damaged(&other.to_string()), |problem| *problem)
        }
        error => damaged(&error.to_string()),
    })
}

/// The pages of a column of lists, refused once a list is longer than an event may be.
///
/// The decoder reads whole lists, and a few bytes can describe one with billions of elements.
pub(super) struct BoundedLists {
    pages: Box<dyn PageReader>,
    limits: Limits,
    /// A lower bound on the length of the last list so far.
    length: usize,
}

impl BoundedLists {
    pub(super) fn new(pages: Box<dyn PageReader>, limits: Limits) -> Self {
        Self { pages, limits, length: 0 }
    }

    /// Goes through the repetition levels: a bit for each element, which is 0 where a list starts.
    /// They come in runs, each of one repeated bit or of bytes of packed bits.
    fn check(&mut self, mut levels: &[u8]) -> Result<(), Problem> {
        while let Some(header) = varint(&mut levels) {
            let count = header >> 1;
            let is_packed = header & 1 == 1;
            let (run, rest) = levels.split_at(levels.len().min(if is_packed { count } else { 1 }));
            levels = rest;
            for &byte in run {
                self.length = match (is_packed, byte) {
                    (true, u8::MAX) => self.length.saturating_add(8),
                    (false, 1..) => self.length.saturating_add(count),
                    (false, 0) if count == 0 => self.length,
                    _ => 0,
                };
                self.limits.check_particles(self.length)?;
            }
        }
        Ok(())
    }
}

fn varint(bytes: &mut &[u8]) -> Option<usize> {
    let (digits, rest) = bytes.split_at(bytes.iter().position(|&byte| byte < 0x80)? + 1);
    *bytes = rest;
    let append = |value: usize, &byte: &u8| value.saturating_mul(0x80) | usize::from(byte & 0x7f);
    Some(digits.iter().rev().fold(0, append))
}

fn repetition_levels(page: &Page) -> Option<&[u8]> {
    match page {
        Page::DataPage { buf, .. } => {
            let (length, rest) = buf.split_first_chunk()?;
            rest.get(..u32::from_le_bytes(*length) as usize)
        }
        Page::DataPageV2 { buf, rep_levels_byte_len, .. } => {
            buf.get(..*rep_levels_byte_len as usize)
        }
        Page::DictionaryPage { .. } => None,
    }
}

impl PageReader for BoundedLists {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        let page = self.pages.get_next_page()?;
        let levels = page.as_ref().and_then(repetition_levels).unwrap_or_default();
        self.check(levels).map_err(|problem| ParquetError::External(Box::new(problem)))?;
        Ok(page)
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.pages.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.pages.skip_next_page()
    }

    fn at_record_boundary(&mut self) -> Result<bool> {
        self.pages.at_record_boundary()
    }
}

impl Iterator for BoundedLists {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}
