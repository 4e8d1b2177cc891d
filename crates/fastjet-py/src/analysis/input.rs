//! Events with their particles' data, from NumPy's memory.

use crate::arrays::{self, Particles};
use crate::failure::{Failure, Result};
use fastjet::event::{Event, Particle};
use numpy::PyReadonlyArray1;
use numpy::ndarray::ArrayView1;
use pyo3::prelude::*;
use std::collections::BTreeMap;
use std::ops::Range;

/// Events are turned into columns in groups of about this many particles, which stay in the cache.
const GROUP_PARTICLES: usize = 4096;
/// What an event costs besides its particles, counted in particles.
const EVENT_WEIGHT: usize = 16;

/// The class of the same name in `_inputs.py`.
#[derive(FromPyObject)]
pub(crate) struct Input<'py> {
    particles: Particles<'py>,
    columns: BTreeMap<String, PyReadonlyArray1<'py, f64>>,
    ghosts: BTreeMap<String, Particles<'py>>,
    rho: Option<PyReadonlyArray1<'py, f64>>,
}

/// The same, for any thread to read.
pub(crate) struct Events<'a> {
    particles: arrays::Events<'a>,
    codes: Option<ArrayView1<'a, f64>>,
    charges: Option<ArrayView1<'a, f64>>,
    columns: BTreeMap<&'a str, ArrayView1<'a, f64>>,
    ghosts: Vec<(&'a str, arrays::Events<'a>)>,
    rho: Option<ArrayView1<'a, f64>>,
}

impl Input<'_> {
    /// Checks that the arrays fit together.
    pub(crate) fn events(&self) -> Result<Events<'_>> {
        let particles = self.particles.events()?;
        let count = particles.numbers.len();
        let rows = count.checked_sub(1).map_or(0, |last| particles.rows(last).end);
        let mut columns = BTreeMap::from_iter(
            self.columns.iter().map(|(name, column)| (name.as_str(), column.as_array())),
        );
        if let Some((name, column)) = columns.iter().find(|(_, column)| column.len() < rows) {
            return Err(Failure::new(format!(
                "'{name}' has {} numbers for {rows} particles",
                column.len()
            )));
        }
        let rho = self.rho.as_ref().map(|rho| rho.as_array());
        if let Some(rho) = rho.filter(|rho| rho.len() != count) {
            return Err(Failure::new(format!("rho has {} numbers for {count} events", rho.len())));
        }
        let ghosts = self.ghosts.iter().map(|(name, ghosts)| Ok((name.as_str(), ghosts.events()?)));
        let (codes, charges) = (columns.remove("pdg_id"), columns.remove("charge"));
        Ok(Events {
            particles,
            codes,
            charges,
            columns,
            ghosts: ghosts.collect::<Result<_>>()?,
            rho,
        })
    }
}

impl Events<'_> {
    pub(crate) fn len(&self) -> usize {
        self.particles.numbers.len()
    }

    /// The positions of all events, in runs.
    pub(super) fn groups(&self) -> Vec<Range<usize>> {
        let (mut groups, mut start, mut size) = (Vec::new(), 0, 0);
        for position in 0..self.len() {
            size += self.particles.rows(position).len() + EVENT_WEIGHT;
            if size >= GROUP_PARTICLES || position + 1 == self.len() {
                groups.push(start..position + 1);
                (start, size) = (position + 1, 0);
            }
        }
        groups
    }

    /// Makes `event` the one at this position. What is masked leaves a gap.
    pub(crate) fn load(&self, position: usize, event: &mut Event) -> Result<()> {
        let rows = self.particles.rows(position);
        (event.index, event.rho) =
            (self.particles.numbers[position], self.rho.map(|rho| rho[position]));
        event.particles.clear();
        for (index, row) in rows.clone().enumerate() {
            let Some(momentum) = self.particles.momentum(index, row)? else {
                event.particles.push(Particle::gap());
                continue;
            };
            let code = self.codes.map(|codes| code(codes[row], index)).transpose()?.flatten();
            event.particles.push(
                Particle::new(momentum, code)
                    .with_charge(self.charges.map_or(f64::NAN, |it| it[row])),
            );
        }
        for (&name, column) in &self.columns {
            event.columns.insert(name.into(), rows.clone().map(|row| column[row]).collect());
        }
        for &(name, ref ghosts) in &self.ghosts {
            let mut momenta = Vec::new();
            ghosts
                .load_numbered(event.index, &mut momenta)
                .map_err(|failure| failure.within(format!("the ghosts '{name}'")))?;
            if momenta.last().is_some_and(|last| last.user_index() as usize >= momenta.len()) {
                return Err(Failure::new(format!(
                    "some of the ghosts '{name}' are None: drop those first"
                )));
            }
            event.ghosts.insert(name.into(), momenta);
        }
        Ok(())
    }
}

/// 0 and NaN stand for a code that is not known.
fn code(value: f64, index: usize) -> Result<Option<i32>> {
    match value as i32 {
        code if f64::from(code) == value || value.is_nan() => {
            Ok(Some(code).filter(|&code| code != 0))
        }
        _ => Err(Failure::new(format!("particle {index}: {value} is no pdg_id"))),
    }
}
