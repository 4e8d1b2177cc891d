//! The ASCII formats of HepMC2 (`IO_GenEvent`) and HepMC3 (`Asciiv3`).

use super::fields::{Fields, GEV_PER_MEV};
use super::lines::lines_of;
use super::raw::{Parser, Syntax};
use super::split::Framing;
use super::{Limits, Problem};
use crate::{Event, Particle};
use fastjet_core::PseudoJet;
use memchr::memmem::Finder;

const FINAL_STATE: i64 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Version {
    Two,
    Three,
}

impl Version {
    /// The version of the listing that `line` opens or closes.
    fn announced_by(line: &[u8]) -> Option<Self> {
        match line.strip_prefix(b"HepMC::")? {
            name if name.starts_with(b"IO_GenEvent") => Some(Self::Two),
            name if name.starts_with(b"Asciiv3") => Some(Self::Three),
            _ => None,
        }
    }
}

pub(super) fn is_header(line: &[u8]) -> bool {
    line.starts_with(b"HepMC::")
}

/// An event runs from its `E` line to the next one, or to the end of the listing.
pub(super) struct Listing {
    version: Version,
    event_line: Finder<'static>,
    header_line: Finder<'static>,
    announced_particles: usize,
}

impl Listing {
    pub(super) fn new() -> Self {
        Self {
            version: Version::Three,
            // As short as can be, so that a cut inside such a line spares the event before it.
            event_line: Finder::new(b"\nE"),
            header_line: Finder::new(b"\nHe"),
            announced_particles: 0,
        }
    }
}

impl Framing for Listing {
    fn find_start(&mut self, lines: &[u8]) -> Option<usize> {
        let start = lines_of(lines).find(|line| {
            self.version = Version::announced_by(line.text).unwrap_or(self.version);
            // Weight names, tools and attributes of the run. 0x1a ends a DOS file.
            let first = line.text.trim_ascii_start().first();
            !matches!(first, None | Some(b'H' | b'W' | b'N' | b'T' | b'A' | b'#' | 0x1a))
        })?;
        let announced = Fields::new(start.text).word() == b"E" && self.version == Version::Three;
        let counts = announced.then(|| announcement(Fields::new(&start.text[1..])).ok()).flatten();
        self.announced_particles = counts.map_or(0, |(_, particles)| particles as usize);
        Some(start.start)
    }

    fn find_end(&mut self, lines: &[u8], is_start: bool) -> Option<usize> {
        if !is_start && (lines.starts_with(b"E") || lines.starts_with(b"He")) {
            return Some(0);
        }
        let next_event = self.event_line.find(lines);
        let footer = self.header_line.find(&lines[..next_event.unwrap_or(lines.len())]);
        footer.or(next_event).map(|line_end| line_end + 1)
    }

    fn syntax(&self) -> Syntax {
        Syntax::HepMc(self.version)
    }

    fn check_event(&self, limits: &Limits) -> Result<(), Problem> {
        limits.check_particles(self.announced_particles)
    }
}

/// The event's number and its count of particles, from an `E` line of HepMC3.
fn announcement(mut fields: Fields<'_>) -> Result<(i64, u64), Problem> {
    let number = fields.integer("the event number")?;
    fields.integer::<u64>("the number of vertices")?;
    Ok((number, fields.integer("the number of particles")?))
}

/// What an event announces, against what it has.
#[derive(Default)]
struct Tally {
    announced: u64,
    found: u64,
}

impl Tally {
    fn check(&self, what: &'static str) -> Result<(), Problem> {
        let Self { announced, found } = *self;
        if announced == found {
            Ok(())
        } else {
            Err(Problem::WrongCount { what, announced, found })
        }
    }
}

pub(super) struct EventParser {
    version: Version,
    limits: Limits,
    event: Event,
    /// GeV in the event's unit of momentum.
    unit: f64,
    particles: Tally,
    /// Only HepMC2 lists every vertex.
    vertices: Tally,
}

impl EventParser {
    pub(super) fn new(version: Version, limits: Limits) -> Self {
        let (event, particles, vertices) = Default::default();
        Self { version, limits, event, unit: 1.0, particles, vertices }
    }

    fn event_line(&mut self, mut fields: Fields<'_>) -> Result<(), Problem> {
        if self.version == Version::Three {
            let (number, particles) = announcement(fields)?;
            (self.event.number, self.particles.announced) = (Some(number), particles);
            return Ok(());
        }
        self.event.number = Some(fields.integer("the event number")?);
        fields.skip_numbers(6, "a number that describes the process")?;
        self.vertices.announced = fields.integer("the number of vertices")?;
        fields.skip_numbers(2, "the barcode of a beam")?;
        let random_states = fields.integer("the number of random states")?;
        fields.skip_numbers(random_states, "a random state")?;
        for _ in 0..fields.integer::<u64>("the number of weights")? {
            self.event.weights.push(fields.number("a weight")?);
        }
        Ok(())
    }

    fn units_line(&mut self, mut fields: Fields<'_>) -> Result<(), Problem> {
        self.unit = match fields.word() {
            unit if unit.eq_ignore_ascii_case(b"GEV") => 1.0,
            unit if unit.eq_ignore_ascii_case(b"MEV") => GEV_PER_MEV,
            unit => return Err(Problem::unexpected("the unit GEV or MEV", unit)),
        };
        Ok(())
    }

    /// In HepMC2 a vertex announces the particles that are listed below it.
    fn vertex_line(&mut self, mut fields: Fields<'_>) -> Result<(), Problem> {
        fields.skip_numbers(6, "the barcode, status or position of a vertex")?;
        let incoming: u32 = fields.integer("the number of incoming particles")?;
        let outgoing: u32 = fields.integer("the number of outgoing particles")?;
        self.particles.announced += u64::from(incoming) + u64::from(outgoing);
        self.vertices.found += 1;
        Ok(())
    }

    fn particle_line(&mut self, line: &[u8]) -> Result<(), Problem> {
        self.particles.found += 1;
        if self.version == Version::Three && is_sound_and_not_final(line) {
            return Ok(());
        }
        let mut fields = Fields::new(line);
        fields.integer::<i64>("the particle's id")?;
        if self.version == Version::Three {
            fields.integer::<i64>("the particle's parent")?;
        }
        let pdg_id = fields.integer("a PDG code")?;
        let momentum = PseudoJet::from(fields.momentum()?);
        fields.number("a number for the mass")?;
        let status: i64 = fields.integer("the particle's status")?;
        if self.version == Version::Two {
            // These show that the status was not cut short.
            fields.skip_numbers(2, "an angle of polarisation")?;
        }
        if status == FINAL_STATE {
            self.limits.admit(Particle::new(momentum, Some(pdg_id)), &mut self.event)?;
        }
        Ok(())
    }
}

/// Whether a particle of HepMC3 can be passed over without converting its numbers: its status is
/// not 1, and it has nine fields made of the characters of numbers. The loop vectorises.
fn is_sound_and_not_final(fields: &[u8]) -> bool {
    if !matches!(fields, [.., b' ', b'2'..=b'9'] | [.., b' ', b'1'..=b'9', b'0'..=b'9']) {
        return false;
    }
    let (mut blanks, mut others) = (0u8, 0u8);
    for &byte in fields {
        let is_numeric = byte.is_ascii_digit() | matches!(byte, b'+' | b'-' | b'.' | b'e');
        blanks = blanks.wrapping_add(u8::from(byte == b' '));
        others |= u8::from(!is_numeric & (byte != b' '));
    }
    blanks == 9 && others == 0
}

impl Parser for EventParser {
    #[inline]
    fn line(&mut self, line: &[u8]) -> Result<(), Problem> {
        let Some((&record, rest)) = line.trim_ascii().split_first() else { return Ok(()) };
        match (record, self.event.number, self.version) {
            (b'E', None, _) => self.event_line(Fields::new(rest)),
            (_, None, _) => Err(Problem::unexpected("the E line that starts an event", line)),
            (b'P', ..) => self.particle_line(rest),
            (b'U', ..) => self.units_line(Fields::new(rest)),
            (b'V', _, Version::Two) => self.vertex_line(Fields::new(rest)),
            (b'W', _, Version::Three) => Fields::new(rest).weights(&mut self.event.weights),
            (b'A' | b'V' | b'T' | b'N' | b'C' | b'H' | b'F' | b'#' | 0x1a, ..) => Ok(()),
            _ => Err(Problem::unexpected("a line of a HepMC event", line)),
        }
    }

    fn finish(mut self) -> Result<Event, Problem> {
        self.vertices.check("vertices")?;
        self.particles.check("particles")?;
        if self.unit != 1.0 {
            self.event.particles.iter_mut().for_each(|particle| particle.momentum *= self.unit);
        }
        Ok(self.event)
    }
}
