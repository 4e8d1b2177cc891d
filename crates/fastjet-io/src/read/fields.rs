//! Numbers, and lines of them with blanks between.

use super::error::Problem;

/// The factor that the HepMC3 library uses, so that converted momenta agree with its to the bit.
pub(super) const GEV_PER_MEV: f64 = 0.001;

/// Reads a number as C or Fortran prints it.
#[inline]
pub(super) fn parse_number(text: &[u8]) -> Option<f64> {
    match fast_float2::parse_partial(text).ok()? {
        (value, length) if length == text.len() => Some(value),
        (_, length) => parse_fortran(&text[..length], &text[length..]),
    }
}

/// Fortran marks an exponent with `D`, and drops the mark when the exponent has three digits.
#[cold]
fn parse_fortran(mantissa: &[u8], rest: &[u8]) -> Option<f64> {
    let exponent = match rest {
        [b'D' | b'd', exponent @ ..] => exponent,
        [b'+' | b'-', _, _, _] if mantissa.contains(&b'.') => rest,
        _ => return None,
    };
    fast_float2::parse([mantissa, b"e", exponent].concat()).ok()
}

#[inline]
pub(super) fn parse_integer(text: &[u8]) -> Option<i64> {
    let (sign, digits) = match text {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    let append = |value: i64, &digit: &u8| {
        let digit = digit.is_ascii_digit().then(|| i64::from(digit - b'0'))?;
        value.checked_mul(10)?.checked_add(sign * digit)
    };
    digits.iter().try_fold(0, append).filter(|_| !digits.is_empty())
}

/// The rest of a line whose fields are separated by blanks.
#[derive(Clone, Copy)]
pub(super) struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    #[inline]
    pub(super) fn new(line: &'a [u8]) -> Self {
        Self(line.trim_ascii_start())
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The next field, which is empty at the end of the line.
    #[inline]
    pub(super) fn word(&mut self) -> &'a [u8] {
        let length = self.0.iter().position(u8::is_ascii_whitespace).unwrap_or(self.0.len());
        let (word, rest) = self.0.split_at(length);
        *self = Self::new(rest);
        word
    }

    /// The remaining fields.
    #[inline]
    pub(super) fn words(mut self) -> impl Iterator<Item = &'a [u8]> + Clone {
        std::iter::from_fn(move || (!self.is_empty()).then(|| self.word()))
    }

    /// The next field as a number, if it is one as C prints it. Its end is found by parsing it.
    #[inline]
    pub(super) fn plain_number(&mut self) -> Option<f64> {
        let (value, length) = fast_float2::parse_partial(self.0).ok()?;
        let rest = &self.0[length..];
        rest.first().is_none_or(u8::is_ascii_whitespace).then(|| {
            *self = Self::new(rest);
            value
        })
    }

    #[inline]
    pub(super) fn number(&mut self, expected: &'static str) -> Result<f64, Problem> {
        self.plain_number().map_or_else(|| self.parsed(expected, parse_number), Ok)
    }

    #[inline]
    pub(super) fn integer<T: TryFrom<i64>>(
        &mut self,
        expected: &'static str,
    ) -> Result<T, Problem> {
        self.parsed(expected, |word| parse_integer(word)?.try_into().ok())
    }

    /// The next four fields as px, py, pz and E.
    #[inline]
    pub(super) fn momentum(&mut self) -> Result<[f64; 4], Problem> {
        Ok([
            self.number("a number for px")?,
            self.number("a number for py")?,
            self.number("a number for pz")?,
            self.number("a number for E")?,
        ])
    }

    /// Reads all the remaining fields as weights.
    pub(super) fn weights(mut self, weights: &mut Vec<f64>) -> Result<(), Problem> {
        while !self.is_empty() {
            weights.push(self.number("a weight")?);
        }
        Ok(())
    }

    pub(super) fn skip_numbers(
        &mut self,
        count: u64,
        expected: &'static str,
    ) -> Result<(), Problem> {
        (0..count).try_for_each(|_| self.number(expected).map(drop))
    }

    #[inline]
    fn parsed<T>(
        &mut self,
        expected: &'static str,
        parse: impl Fn(&[u8]) -> Option<T>,
    ) -> Result<T, Problem> {
        let word = self.word();
        parse(word).ok_or_else(|| Problem::unexpected(expected, word))
    }
}
