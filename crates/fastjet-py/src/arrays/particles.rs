//! Events that lie in NumPy's memory.

use crate::failure::{Failure, Result};
use crate::parallel::{Threads, in_batches};
use fastjet::io::{Columns, MomentumColumns};
use fastjet::{Error, PseudoJet, Workspace};
use numpy::PyReadonlyArray1;
use numpy::ndarray::ArrayView1;
use pyo3::prelude::*;
use std::ops::Range;

/// Which fields give the momentum, and how.
#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Coordinates(MomentumColumns);

#[pymethods]
impl Coordinates {
    #[new]
    #[pyo3(signature = (names, chosen=None))]
    fn new(names: Vec<String>, chosen: Option<&str>) -> Result<Self> {
        let chosen: Option<Columns> = chosen.map(str::parse).transpose()?;
        Ok(Self(MomentumColumns::find(&names, chosen.as_ref())?))
    }

    /// Those of the names that are needed, in the order in which their columns must be given.
    #[getter]
    fn positions(&self) -> Vec<usize> {
        self.0.positions().collect()
    }

    /// That of the same particles' pdg_id, charge or status, or of the event or its weight.
    fn position_of(&self, quantity: &str) -> Option<usize> {
        self.0.position_of(quantity)
    }

    /// That of any other column, whatever its prefix and case.
    fn further(&self, name: &str) -> Result<usize> {
        self.0.further(name).map_err(Failure::new)
    }
}

/// The class of the same name in `_particles.py`.
#[derive(FromPyObject)]
pub(crate) struct Particles<'py> {
    coordinates: PyRef<'py, Coordinates>,
    columns: Vec<PyReadonlyArray1<'py, f64>>,
    offsets: PyReadonlyArray1<'py, i64>,
    numbers: PyReadonlyArray1<'py, i64>,
    mask: Option<PyReadonlyArray1<'py, u8>>,
}

impl Particles<'_> {
    /// Checks that the arrays fit together.
    pub(crate) fn events(&self) -> Result<Events<'_>> {
        let columns: Vec<_> = self.columns.iter().map(|column| column.as_array()).collect();
        let mask = self.mask.as_ref().map(|mask| mask.as_array());
        let lengths = columns.iter().map(ArrayView1::len).chain(mask.map(|mask| mask.len()));
        let length = lengths.min().unwrap_or(0);

        // They are copied, so that no other Python thread can undo the check.
        let offsets = Vec::from_iter(self.offsets.as_array().iter().map(|&offset| offset as usize));
        let numbers = Vec::from_iter(self.numbers.as_array().iter().map(|&number| number as u64));
        if offsets.len() != numbers.len() + 1 {
            return Err(Failure::new("there must be one offset more than there are events"));
        }
        for (&number, bounds) in numbers.iter().zip(offsets.windows(2)) {
            if bounds[0] > bounds[1] || bounds[1] > length {
                let [start, end] = [bounds[0], bounds[1]].map(usize::cast_signed);
                let problem = format!("its offsets are {start} and {end}, of {length} particles");
                return Err(Failure::new(problem).in_event(number));
            }
        }
        let (coordinates, probe) = (&self.coordinates.0, [1.0, 2.0, 3.0, 4.0]);
        let is_plain = coordinates.momentum(probe).is_ok_and(|it| it.four_mom() == probe);
        let slices: Option<Vec<_>> = columns.iter().map(ArrayView1::to_slice).collect();
        let components =
            slices.filter(|_| is_plain && mask.is_none()).and_then(|it| it.try_into().ok());
        Ok(Events { coordinates, columns, components, offsets, numbers, mask })
    }
}

/// The same events, for any thread to read.
pub(crate) struct Events<'a> {
    coordinates: &'a MomentumColumns,
    columns: Vec<ArrayView1<'a, f64>>,
    /// The same, if they are px, py, pz and E as they stand, without gaps.
    components: Option<[&'a [f64]; 4]>,
    offsets: Vec<usize>,
    /// What each event is called in messages. It also keys the ghosts.
    pub(crate) numbers: Vec<u64>,
    mask: Option<ArrayView1<'a, u8>>,
}

impl Events<'_> {
    /// What `work` makes of each event, given its position and its particles.
    pub(crate) fn map<T: Send>(
        &self,
        py: Python<'_>,
        threads: Threads,
        work: impl Fn(usize, &[PseudoJet], &mut Workspace) -> Result<T, Error> + Sync,
    ) -> Result<Vec<T>> {
        let count = self.numbers.len();
        let batches = in_batches(py, count, threads, |event, (particles, workspace), batch| {
            let result =
                self.load(event, particles).and_then(|()| Ok(work(event, particles, workspace)?));
            Vec::push(batch, result.map_err(|failure| failure.in_event(self.numbers[event]))?);
            Ok(())
        })?;
        Ok(batches.into_iter().flatten().collect())
    }

    /// Replaces `particles` with those of one event. The user index of each is its position in the
    /// event, which counts the masked ones too.
    pub(crate) fn load(&self, event: usize, particles: &mut Vec<PseudoJet>) -> Result<()> {
        particles.clear();
        if let Some(components) = self.components {
            let [px, py, pz, e] = components.map(|column| &column[self.rows(event)]);
            particles.extend((0..e.len()).map(|index| {
                PseudoJet::new(px[index], py[index], pz[index], e[index])
                    .with_user_index(index as i64)
            }));
            if particles.iter().all(PseudoJet::is_valid) {
                return Ok(());
            }
            // The general way finds the bad particle.
            particles.clear();
        }
        for (index, row) in self.rows(event).enumerate() {
            particles.extend(self.momentum(index, row)?);
        }
        Ok(())
    }

    /// The same for the event with this number. One that is missing has no particles.
    pub(crate) fn load_numbered(&self, number: u64, particles: &mut Vec<PseudoJet>) -> Result<()> {
        particles.clear();
        self.numbers.binary_search(&number).map_or(Ok(()), |event| self.load(event, particles))
    }

    /// Where an event lies in the columns.
    pub(crate) fn rows(&self, event: usize) -> Range<usize> {
        self.offsets[event]..self.offsets[event + 1]
    }

    /// The particle in a row, which has this index in its event, unless it is masked.
    #[inline]
    pub(crate) fn momentum(&self, index: usize, row: usize) -> Result<Option<PseudoJet>> {
        if self.mask.is_some_and(|mask| mask[row] == 0) {
            return Ok(None);
        }
        let value = |slot: usize| self.columns.get(slot).map_or(0.0, |column| column[row]);
        let particle = (self.coordinates.momentum(std::array::from_fn(value)))
            .map_err(|problem| Failure::new(format!("particle {index}: {problem}")))?;
        if !particle.is_valid() {
            return Err(Error::InvalidParticle { index, momentum: particle.four_mom() }.into());
        }
        Ok(Some(particle.with_user_index(index as i64)))
    }
}
