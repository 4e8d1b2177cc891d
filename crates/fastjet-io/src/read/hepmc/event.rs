//! Parsing one event.

use super::decays::{Decays, Entry, FINAL_STATE, Species};
use super::names::WeightNames;
use super::record::{Announcement, Version, is_remark, record};
use crate::read::columns::Further;
use crate::read::error::{Problem, Refusal};
use crate::read::fields::{Fields, GEV_PER_MEV, parse_integer};
use crate::read::limits::{Limits, check_momentum};
use crate::read::lines::{at_last_line, lines_of};
use crate::read::options::ReadOptions;
use crate::read::raw::Syntax;
use crate::read::warning::{Doubt, Doubts, Mention};
use crate::{Event, Particle};
use fastjet_core::PseudoJet;
use std::sync::Arc;

/// The further columns. `barcode` is HepMC2's word for the id.
const COLUMNS: [&str; 4] = ["mass", "status", "id", "barcode"];
const MASS_COLUMN: usize = 0;

/// What the options ask for beyond the final state.
pub(super) struct Wanted {
    columns: Further,
    ghosts: Vec<(String, Species)>,
    undecayed: Vec<Species>,
}

impl Wanted {
    pub(super) fn new(options: &ReadOptions) -> Result<Self, Problem> {
        let ghosts = options.ghosts.iter().map(|name| Ok((name.clone(), Species::named(name)?)));
        let undecayed = options.undecayed.iter().map(|name| Species::named(name));
        Ok(Self {
            columns: Further::find(&options.particle_columns, &COLUMNS, "")?,
            ghosts: ghosts.collect::<Result<_, Problem>>()?,
            undecayed: undecayed.collect::<Result<_, _>>()?,
        })
    }
}

pub(super) struct EventSyntax {
    pub(super) version: Version,
    pub(super) names: Arc<WeightNames>,
    pub(super) wanted: Arc<Wanted>,
}

impl Syntax for EventSyntax {
    fn parse(
        &self,
        text: &[u8],
        options: &ReadOptions,
        doubts: &mut Doubts,
    ) -> Result<Event, Refusal> {
        let mut lines = lines_of(text);
        let first = lines.next().map_or(&[][..], |line| line.text);
        let mut parser = Parser::new(self, options.limits, first).map_err(|it| (0, it))?;
        for line in lines {
            if !parser.line(line.text).map_err(|problem| (line.start, problem))? {
                doubts.add_at(line.start, Doubt::SkippedLine(Mention::quoting("line", line.text)));
            }
        }
        let has_particles = parser.particles > 0;
        let mut event = parser.finish().map_err(at_last_line(text))?;
        if has_particles && event.particles.is_empty() {
            doubts.add(Doubt::NoFinalState);
        }
        match self.names.for_weights(event.weights.len()) {
            Some(names) => event.weight_names = names,
            None => doubts.add(Doubt::MiscountedWeightNames),
        }
        Ok(event)
    }

    fn is_counted(&self) -> bool {
        true
    }
}

struct Parser<'a> {
    version: Version,
    wanted: &'a Wanted,
    limits: Limits,
    event: Event,
    /// GeV in the event's unit of momentum.
    unit: f64,
    announced: Announcement,
    particles: u64,
    vertices: u64,
    /// In HepMC2, the vertex above this line, and how many particles it has announced before its
    /// outgoing ones.
    vertex: (i64, u64),
    /// Kept only if something is wanted from them.
    decays: Option<Decays>,
}

impl<'a> Parser<'a> {
    fn new(syntax: &'a EventSyntax, limits: Limits, first_line: &[u8]) -> Result<Self, Problem> {
        let Some((b'E', fields)) = record(first_line) else {
            return Err(Problem::unexpected("the E line that starts an event", first_line));
        };
        let (version, wanted) = (syntax.version, &*syntax.wanted);
        let mut event = wanted.columns.new_event();
        let announced = Announcement::of(version, Fields::new(fields), &mut event.weights)?;
        event.number = Some(announced.number);
        let needs_decays = !(wanted.ghosts.is_empty() && wanted.undecayed.is_empty());
        let decays = needs_decays.then(Decays::default);
        let (unit, particles, vertices, vertex) = (1.0, 0, 0, (0, 0));
        Ok(Self {
            version,
            wanted,
            limits,
            event,
            unit,
            announced,
            particles,
            vertices,
            vertex,
            decays,
        })
    }

    /// Returns whether the line is understood.
    #[inline]
    fn line(&mut self, line: &[u8]) -> Result<bool, Problem> {
        let Some((kind, fields)) = record(line) else { return Ok(is_remark(line)) };
        match (kind, self.version) {
            (b'P', _) => self.particle_line(fields)?,
            (b'U', _) => self.units_line(Fields::new(fields))?,
            (b'V', Version::Two) => self.vertex_line(Fields::new(fields))?,
            (b'V', Version::Three) if self.decays.is_some() => self.incoming_line(fields)?,
            (b'W', Version::Three) if self.event.weights.is_empty() => {
                Fields::new(fields).weights(&mut self.event.weights)?;
            }
            // Attributes, tools, names of weights, cross sections, heavy ions and PDFs.
            (b'V' | b'A' | b'T' | b'N' | b'C' | b'H' | b'F', _) => {}
            _ => return Ok(is_remark(line)),
        }
        Ok(true)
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
        let barcode = fields.integer("the barcode of a vertex")?;
        fields.skip_numbers(5, "the status or position of a vertex")?;
        let incoming: u32 = fields.integer("the number of incoming particles")?;
        let outgoing: u32 = fields.integer("the number of outgoing particles")?;
        self.vertex = (barcode, self.particles + u64::from(incoming));
        self.announced.particles += u64::from(incoming) + u64::from(outgoing);
        self.vertices += 1;
        Ok(())
    }

    /// In HepMC3 a vertex lists the particles that end in it, as in `V -3 0 [3,4]`.
    fn incoming_line(&mut self, line: &[u8]) -> Result<(), Problem> {
        let vertex = Fields::new(line).integer("the id of a vertex")?;
        let list = line.split(|byte| b"[]".contains(byte)).nth(1).unwrap_or_default();
        for id in list.split(|byte| b", ".contains(byte)).filter(|id| !id.is_empty()) {
            let id = parse_integer(id).ok_or_else(|| Problem::unexpected("a particle's id", id))?;
            if let Some(decays) = self.decays.as_mut().filter(|_| id > 0) {
                decays.end_vertices.insert(id, vertex);
            }
        }
        Ok(())
    }

    fn particle_line(&mut self, line: &[u8]) -> Result<(), Problem> {
        self.particles += 1;
        let is_three = self.version == Version::Three;
        if is_three && self.decays.is_none() && is_sound_and_not_final(line) {
            return Ok(());
        }
        let mut fields = Fields::new(line);
        let id = fields.integer("the particle's id")?;
        let (vertex, before_outgoing) = self.vertex;
        let start = match self.version {
            Version::Three => fields.integer("the particle's parent")?,
            Version::Two if self.particles > before_outgoing => vertex,
            Version::Two => 0,
        };
        let pdg_id = fields.integer("a PDG code")?;
        let momentum = PseudoJet::from(fields.momentum()?);
        let mass = fields.number("a number for the mass")?;
        let status = fields.integer("the particle's status")?;
        if !is_three {
            // These show that the status was not cut short.
            fields.skip_numbers(2, "an angle of polarisation")?;
        }
        let mut entry = Entry { id, pdg_id, momentum, mass, status, start, end: id };
        match &mut self.decays {
            Some(decays) => {
                if !is_three {
                    entry.end = fields.integer("the barcode of the end vertex")?;
                }
                decays.entries.push(entry);
                self.limits.check_particles(decays.entries.len())
            }
            None if status == FINAL_STATE => self.keep(&entry),
            None => Ok(()),
        }
    }

    #[inline]
    fn keep(&mut self, entry: &Entry) -> Result<(), Problem> {
        self.limits.admit(Particle::new(entry.momentum, Some(entry.pdg_id)), &mut self.event)?;
        self.wanted.columns.push(&mut self.event, |column| {
            Ok([entry.mass, entry.status as f64, entry.id as f64, entry.id as f64][column])
        })
    }

    fn follow(&mut self, mut decays: Decays) -> Result<(), Problem> {
        decays.link();
        decays.final_state(&self.wanted.undecayed).try_for_each(|entry| self.keep(entry))?;
        for (name, species) in &self.wanted.ghosts {
            let momenta = (decays.last_copies(*species))
                .map(|position| check_momentum(decays.entries[position].momentum, position));
            self.event.ghosts.insert(name.clone(), momenta.collect::<Result<_, _>>()?);
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Event, Problem> {
        Problem::check_count("vertices", self.announced.vertices, self.vertices)?;
        Problem::check_count("particles", self.announced.particles, self.particles)?;
        if let Some(decays) = self.decays.take() {
            self.follow(decays)?;
        }
        let Self { mut event, unit, wanted, .. } = self;
        if unit != 1.0 {
            let momenta = event.particles.iter_mut().map(|particle| &mut particle.momentum);
            momenta.chain(event.ghosts.values_mut().flatten()).for_each(|it| *it *= unit);
            let columns = wanted.columns.positions().zip(event.columns.values_mut());
            for (_, masses) in columns.filter(|&(position, _)| position == MASS_COLUMN) {
                masses.iter_mut().for_each(|mass| *mass *= unit);
            }
        }
        Ok(event)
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
