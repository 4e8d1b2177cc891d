//! Parsers for the numbers that flags take.

pub(crate) fn non_negative(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&value| value >= 0.0).ok_or("it must be a number, 0 or more")
}
