//! A padded array in NumPy's `.npy` format, of the shape (events, particles, columns).
//!
//! The file is a short header, which is a Python dict as text, and then the numbers row by row. So
//! it can be streamed. A row whose momentum is all 0 or all NaN is padding.

use super::columns::{Columns, EventBuilder, Further, Mapping, Row, doubt_about_order};
use super::decode::Stream;
use super::error::{Origin, Problem, ReadError};
use super::raw::{Context, RawEvent, Source};
use super::warning::Doubts;
use crate::Event;
use std::collections::VecDeque;
use std::io::{self, BufReader, Read};
use std::sync::Arc;

/// The order of the columns is judged by the first particles.
const SAMPLE: usize = 200;

pub(super) struct NumpyFile {
    stream: BufReader<Stream>,
    header: Header,
    mapping: Mapping,
    further: Further,
    /// The first momenta, if nobody has said that they are px, py, pz and E.
    sample: Option<Vec<[f64; 4]>>,
    origin: Origin,
    context: Arc<Context>,
}

struct Header {
    /// The bytes in a number: 4 or 8.
    width: usize,
    /// Those that are still to come.
    events: usize,
    particles: usize,
    columns: usize,
}

impl Header {
    fn read(stream: &mut impl Read) -> Result<Self, Problem> {
        let unsupported = || Problem::Unsupported {
            kind: "a NumPy array that is not float32 or float64 in C order, of the shape (events, particles, columns)",
            advice: "read it with the Python package's fastjet_rs.read",
        };
        let [.., version, _, low, high] = fill(stream, [0; 10])?;
        // Later versions are for long lists of fields, which only arrays of records have.
        if version != 1 {
            return Err(unsupported());
        }
        let text = fill(stream, vec![0; u16::from_le_bytes([low, high]).into()])?;
        Self::parse(&String::from_utf8_lossy(&text).replace(' ', "")).ok_or_else(unsupported)
    }

    fn parse(text: &str) -> Option<Self> {
        let width =
            [4, 8].into_iter().find(|width| text.contains(&format!("'descr':'<f{width}'")))?;
        let (shape, _) = text.split_once("'shape':(")?.1.split_once(')')?;
        let shape =
            shape.split(',').map(|length| length.parse().ok()).collect::<Option<Vec<_>>>()?;
        // Without any bytes in an event, a short file could announce events without end.
        let [events, particles @ (1..), columns @ (1..)] = shape[..] else { return None };
        text.contains("'fortran_order':False").then_some(Self { width, events, particles, columns })
    }

    fn event_bytes(&self) -> usize {
        self.width.saturating_mul(self.columns).saturating_mul(self.particles)
    }
}

fn fill<B: AsMut<[u8]>>(stream: &mut impl Read, mut buffer: B) -> Result<B, Problem> {
    match stream.read_exact(buffer.as_mut()) {
        Ok(()) => Ok(buffer),
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
            Err(Problem::Truncated { missing: "the rest of its array" })
        }
        Err(error) => Err(error.into()),
    }
}

impl NumpyFile {
    pub(super) fn new(
        stream: Stream,
        origin: Origin,
        context: Arc<Context>,
    ) -> Result<Self, Problem> {
        let (mut stream, options) = (BufReader::new(stream), &context.options);
        super::hepmc::refuse_truth(options, "NumPy")?;
        let header = Header::read(&mut stream)?;
        options.limits.check_event(header.event_bytes())?;

        let mapping = match options.columns.as_ref().map(Columns::in_order) {
            Some(Some(named))
                if named
                    .columns
                    .iter()
                    .all(|it| it.position < header.columns && !it.quantity.is_label()) =>
            {
                named.clone()
            }
            None if header.columns == 4 => Mapping::standard(),
            _ => {
                return Err(Problem::Unsupported {
                    kind: "a NumPy array whose columns are not known",
                    advice: "name those of a particle in order, as in --columns pt,eta,phi,_,pdg_id",
                });
            }
        };
        let further = Further::find(&options.particle_columns, &[] as &[&str], "")?;
        let sample = options.columns.is_none().then(Vec::new);
        Ok(Self { stream, header, mapping, further, sample, origin, context })
    }

    fn event(&mut self, bytes: &[u8]) -> Result<Event, Problem> {
        let numbers: Vec<f64> = match self.header.width {
            4 => {
                bytes.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes).into()).collect()
            }
            _ => bytes.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes)).collect(),
        };
        let mut builder = EventBuilder::new(&self.further, self.context.options.limits);
        for numbers in numbers.chunks(self.header.columns) {
            let momentum = || self.mapping.kinematic_columns().map(|it| numbers[it.position]);
            if momentum().all(|it| it == 0.0) || momentum().all(f64::is_nan) {
                continue;
            }
            let mut row = Row::default();
            self.mapping.columns.iter().for_each(|it| row.set(it, Some(numbers[it.position])));
            builder.add(&row, &self.mapping)?;
            if let Some(sample) = &mut self.sample {
                sample.extend(numbers.first_chunk());
            }
        }
        let mut doubts = Doubts::default();
        let event = builder.finish(&self.mapping, &self.further, &mut doubts);
        doubts.report(&self.context.log, |_| self.origin.clone());
        Ok(event)
    }
}

impl Source for NumpyFile {
    fn advance(&mut self, events: &mut VecDeque<RawEvent>) -> Result<bool, ReadError> {
        let Some(left) = self.header.events.checked_sub(1) else {
            // Saving twice to one open file leaves a second array behind the first.
            let is_followed =
                self.stream.read(&mut [0]).map_err(|error| self.origin.error(error))? > 0;
            let several = Problem::Unsupported {
                kind: "a NumPy file with more after its array",
                advice: "save each array to a file of its own",
            };
            return if is_followed { Err(self.origin.error(several)) } else { Ok(false) };
        };
        self.header.events = left;
        let bytes = fill(&mut self.stream, vec![0; self.header.event_bytes()])
            .map_err(|problem| self.origin.error(problem))?;
        events.push_back(RawEvent::ready(self.origin.clone(), self.event(&bytes)));
        let sample = self.sample.take_if(|sample| sample.len() >= SAMPLE || left == 0);
        if let Some(warning) = sample.and_then(|sample| doubt_about_order(&sample)) {
            self.context.log.add(warning, || self.origin.clone());
        }
        Ok(true)
    }
}
