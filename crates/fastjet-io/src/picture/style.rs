//! The sizes, colours and text that all parts of a picture share.

use super::DrawnJet;
use std::f64::consts::TAU;
use std::fmt::{self, Display, Formatter, Write};

/// Pixels for one unit of rapidity or azimuth.
pub(super) const SCALE: f64 = 64.0;
pub(super) const PLOT_HEIGHT: f64 = TAU * SCALE;
/// The width of a character, as a fraction of the font's size. It errs on the wide side.
pub(super) const CHARACTER_WIDTH: f64 = 0.6;

pub(super) const INK: &str = "#1f2933";
pub(super) const GREY: &str = "#9aa5b1";
const COLOURS: [&str; 12] = [
    "#d62839", "#1668c1", "#14934d", "#e87400", "#8540c9", "#0097a7", "#d6339b", "#8a5a2b",
    "#8b9400", "#34408f", "#b58500", "#2d6a5f",
];

/// The radius of a particle's dot. It grows slowly, so that 0.3 and 300 GeV can both be seen.
pub(super) fn radius(pt: f64) -> f64 {
    (2.2 * libm::pow(pt, 0.35)).clamp(1.1, 24.0)
}

/// The largest size up to `wanted` at which `text` fits into `width`.
pub(super) fn font_size(text: &str, wanted: f64, width: f64) -> f64 {
    wanted.min(width / (CHARACTER_WIDTH * text.chars().count() as f64))
}

pub(super) fn colour(jet: &DrawnJet) -> &'static str {
    COLOURS[jet.colour % COLOURS.len()]
}

/// Text that stays text. Characters that XML cannot hold are replaced.
pub(super) struct Escaped<'a>(pub(super) &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '\t' | '\n' | '\r' => f.write_char(' '),
            ..' ' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            character => f.write_char(character),
        })
    }
}
