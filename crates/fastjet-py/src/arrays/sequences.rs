//! The clustering of many events, kept for later questions.

use super::inclusive::InclusiveJets;
use super::steps::Steps;
use super::{Particles, Rows, Table};
use crate::definition::Definition;
use crate::failure::{Failure, Result};
use crate::parallel::{Threads, in_batches};
use crate::queries::{Query, unique_history_order};
use fastjet::{ClusterSequence, Jet, JetDefinition, PseudoJet, Scheme};
use pyo3::prelude::*;
use std::sync::OnceLock;

#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Sequences {
    particles: Py<PyAny>,
    definition: JetDefinition,
    threads: Threads,
    numbers: Vec<u64>,
    inclusive: Vec<InclusiveJets>,
    /// Kept where exclusive jets are likely to be asked for. Other events are then clustered again.
    steps: Vec<Option<Steps>>,
    /// Histories are large, so they are made at the first question that needs them.
    histories: OnceLock<Vec<ClusterSequence>>,
}

#[pymethods]
impl Sequences {
    #[new]
    fn new(particles: Bound<'_, PyAny>, definition: &Definition, threads: Threads) -> Result<Self> {
        let keeps_steps =
            definition.is_made_for_exclusive_jets() && definition.0.scheme() == Some(Scheme::E);
        let (definition, columns) = (definition.0.clone(), particles.extract::<Particles<'_>>()?);
        let events = columns.events()?;
        let clustered = events.map(particles.py(), threads, |_, particles, workspace| {
            let sequence = definition.cluster_in(workspace, particles)?;
            Ok((InclusiveJets::of(sequence), keeps_steps.then(|| Steps::of(sequence))))
        })?;
        let (inclusive, steps) = clustered.into_iter().unzip();
        let (particles, numbers, histories) = (particles.unbind(), events.numbers, OnceLock::new());
        Ok(Self { particles, definition, threads, numbers, inclusive, steps, histories })
    }

    fn jets(&self, py: Python<'_>, query: Query) -> Result<Table> {
        if let Some(ptmin) = query.ptmin()? {
            return self.tabulate_inclusive(py, |jets, rows| jets.add_momenta(ptmin, rows));
        }
        self.tabulate(py, |_, sequence, rows| query.jets(sequence).map(|jets| rows.add_event(jets)))
    }

    fn constituents(&self, py: Python<'_>, query: Query) -> Result<Table> {
        if let Some(ptmin) = query.ptmin()? {
            return self.tabulate_inclusive(py, |jets, rows| jets.add_constituents(ptmin, rows));
        }
        self.tabulate_jets(py, &query, |jet, rows| {
            rows.add_constituents(jet.constituents().map(|particle| particle.user_index()));
            Ok(())
        })
    }

    fn numbers(&self, py: Python<'_>, query: Query) -> Result<Table> {
        self.tabulate(py, |_, sequence, rows| query.number(sequence).map(|x| rows.values.push(x)))
    }

    fn history_order(&self, py: Python<'_>) -> Result<Table> {
        self.tabulate(py, |_, sequence, rows| {
            let order = unique_history_order(sequence);
            rows.per_event.push(order.len());
            rows.indices.extend(order.into_iter().map(|place| place as i32));
            Ok(())
        })
    }

    fn relatives(&self, py: Python<'_>, jets: Particles<'_>, query: Query) -> Result<Table> {
        self.tabulate_given(py, &jets, |jet, rows| {
            rows.add_event(jet.map_or(Ok(Vec::new()), |jet| query.relatives(jet))?);
            Ok(())
        })
    }

    fn numbers_of_jets(&self, py: Python<'_>, jets: Particles<'_>, query: Query) -> Result<Table> {
        self.tabulate_given(py, &jets, |jet, rows| {
            rows.values.push(jet.map_or(Ok(0.0), |jet| query.number_of_jet(jet))?);
            Ok(())
        })
    }
}

impl Sequences {
    fn histories(&self, py: Python<'_>) -> Result<&[ClusterSequence]> {
        if let Some(histories) = self.histories.get() {
            return Ok(histories);
        }
        let columns: Particles<'_> = self.particles.extract(py)?;
        let (definition, steps) = (&self.definition, &self.steps);
        let histories =
            columns.events()?.map(py, self.threads, |event, particles, workspace| {
                match steps.get(event) {
                    Some(Some(steps)) => steps.replay(definition, particles),
                    _ => definition.cluster_in(workspace, particles).cloned(),
                }
            })?;
        Ok(self.histories.get_or_init(|| histories))
    }

    fn tabulate_inclusive(
        &self,
        py: Python<'_>,
        add: impl Fn(&InclusiveJets, &mut Rows) + Sync,
    ) -> Result<Table> {
        let batches = in_batches(py, self.inclusive.len(), self.threads, |event, (), rows| {
            add(&self.inclusive[event], rows);
            Ok(())
        })?;
        Ok(Table::new(py, batches))
    }

    pub(super) fn tabulate(
        &self,
        py: Python<'_>,
        add: impl Fn(usize, &ClusterSequence, &mut Rows) -> Result<()> + Sync,
    ) -> Result<Table> {
        let histories = self.histories(py)?;
        let batches = in_batches(py, histories.len(), self.threads, |event, (), rows| {
            add(event, &histories[event], rows)
                .map_err(|failure| failure.in_event(self.numbers[event]))
        })?;
        Ok(Table::new(py, batches))
    }

    /// Calls `add` for each jet that `query` gives.
    pub(super) fn tabulate_jets(
        &self,
        py: Python<'_>,
        query: &Query,
        add: impl Fn(Jet<'_>, &mut Rows) -> Result<()> + Sync,
    ) -> Result<Table> {
        self.tabulate(py, |_, sequence, rows| {
            let jets = query.jets(sequence)?;
            rows.per_event.push(jets.len());
            jets.into_iter().try_for_each(|jet| add(jet, rows))
        })
    }

    /// Calls `add` with the pseudojet that has the momentum given for each event, if one is given.
    fn tabulate_given(
        &self,
        py: Python<'_>,
        jets: &Particles<'_>,
        add: impl Fn(Option<Jet<'_>>, &mut Rows) -> Result<()> + Sync,
    ) -> Result<Table> {
        let jets = jets.events()?;
        if jets.numbers.len() != self.numbers.len() {
            return Err(Failure::new("there must be one jet for each event"));
        }
        self.tabulate(py, |event, sequence, rows| {
            let mut given = Vec::new();
            jets.load(event, &mut given)?;
            add(given.first().map(|momentum| find(sequence, momentum)).transpose()?, rows)
        })
    }
}

fn find<'a>(sequence: &'a ClusterSequence, momentum: &PseudoJet) -> Result<Jet<'a>> {
    let wanted = momentum.four_mom();
    let index = sequence.pseudojets().iter().rposition(|jet| jet.four_mom() == wanted);
    index.and_then(|index| sequence.jet(index)).ok_or_else(|| {
        Failure::new(format!("no jet of this event has (px, py, pz, E) = {wanted:?}"))
    })
}
