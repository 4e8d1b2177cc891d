//! The lines of a HepMC file.

use crate::read::error::Problem;
use crate::read::fields::Fields;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Version {
    Two,
    Three,
}

/// The letter that says what a line is, and the rest of it.
#[inline]
pub(super) fn record(line: &[u8]) -> Option<(u8, &[u8])> {
    let (&kind, fields) = line.trim_ascii().split_first()?;
    matches!(fields, [] | [b' ' | b'\t', ..]).then_some((kind, fields))
}

/// Whether a line is blank or a comment. 0x1a ends a DOS file.
pub(super) fn is_remark(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [] | [b'#' | 0x1a, ..])
}

/// What an `E` line says. Only HepMC2 lists every vertex, and it counts the particles there.
#[derive(Default)]
pub(super) struct Announcement {
    pub(super) number: i64,
    pub(super) vertices: u64,
    pub(super) particles: u64,
}

impl Announcement {
    pub(super) fn of(
        version: Version,
        mut fields: Fields<'_>,
        weights: &mut Vec<f64>,
    ) -> Result<Self, Problem> {
        let number = fields.integer("the event number")?;
        if version == Version::Three {
            fields.integer::<u64>("the number of vertices")?;
            let particles = fields.integer("the number of particles")?;
            return Ok(Self { number, vertices: 0, particles });
        }
        fields.skip_numbers(6, "a number that describes the process")?;
        let vertices = fields.integer("the number of vertices")?;
        fields.skip_numbers(2, "the barcode of a beam")?;
        let random_states = fields.integer("the number of random states")?;
        fields.skip_numbers(random_states, "a random state")?;
        for _ in 0..fields.integer::<u64>("the number of weights")? {
            weights.push(fields.number("a weight")?);
        }
        Ok(Self { number, vertices, particles: 0 })
    }
}
