//! From a jet to its record: grooming, and then measuring.

use super::{Found, ParticleField, Particles};
use crate::AnalysisError;
use fastjet_areas::Subtractor;
use fastjet_event::{JetRecord, JetSchema, ListSchema};
use fastjet_tools::{AnyJet, Groomed, Groomer, Memo, Observable, ToolError};

/// Whether some format gives this name to another thing in a jet's row.
pub(crate) fn is_reserved(name: &str) -> bool {
    let fixed = ["event", "event_number", "weight", "weights", "jet", "jets", "constituents"];
    fixed.contains(&name) || JetRecord::KINEMATICS.contains(&name)
}

/// What is reported of each jet of a collection, or of one groomed version of it.
///
/// Each part is added together with its name, so the record and the schema stay in step.
#[derive(Clone, Debug)]
pub(crate) struct Report {
    groomers: Vec<Groomer>,
    has_area: bool,
    observables: Vec<Observable>,
    /// These are the last of the lists.
    particle_fields: Vec<ParticleField>,
    versions: Vec<Report>,
    schema: JetSchema,
    taken: Vec<String>,
}

impl Report {
    /// The report of what the last groomer leaves. Its first list is for the algorithm's `label`, which
    /// the collection fills in. `taken` are names that its values must avoid.
    pub(crate) fn new(
        groomers: Vec<Groomer>,
        has_area: bool,
        label: Option<&str>,
        taken: &[String],
    ) -> Result<Self, AnalysisError> {
        let of_groomer = groomers.last().map_or(&[][..], Groomer::value_names);
        let taken = taken.to_vec();
        let (observables, particle_fields, versions, schema) = Default::default();
        let mut report =
            Self { groomers, has_area, observables, particle_fields, versions, schema, taken };
        for name in has_area.then_some("area").iter().chain(of_groomer) {
            let name = report.claim(name)?;
            report.schema.columns.push(name);
        }
        if let Some(name) = label {
            let name = report.claim(name)?;
            report.schema.lists.push(ListSchema::new(name, [""; 0]));
        }
        Ok(report)
    }

    fn claim(&mut self, name: &str) -> Result<String, AnalysisError> {
        if is_reserved(name) || self.taken.iter().any(|taken| taken == name) {
            return Err(AnalysisError::RepeatedColumn(name.into()));
        }
        self.taken.push(name.into());
        Ok(name.into())
    }

    pub(crate) fn add_observable(&mut self, observable: Observable) -> Result<(), AnalysisError> {
        let name = self.claim(observable.name())?;
        match observable.fields() {
            Some(fields) => self.schema.lists.push(ListSchema::new(name, fields.iter().copied())),
            None => self.schema.columns.push(name),
        }
        let companion = observable.companion().cloned();
        self.observables.push(observable);
        companion.map_or(Ok(()), |companion| self.add_observable(companion))
    }

    /// This comes after all observables.
    pub(crate) fn add_particles(&mut self, fields: &[String]) -> Result<(), AnalysisError> {
        let name = self.claim("particles")?;
        self.schema.lists.push(ListSchema::new(name, fields));
        self.particle_fields = fields.iter().map(|name| ParticleField::named(name)).collect();
        Ok(())
    }

    /// The collection fills these in.
    pub(crate) fn add_ghosts(&mut self, names: Vec<String>) -> Result<(), AnalysisError> {
        self.schema.ghosts = names;
        self.claim("ghosts").map(drop)
    }

    pub(crate) fn add_version(&mut self, name: &str, version: Self) -> Result<(), AnalysisError> {
        let name = self.claim(name)?;
        self.schema.groomed.push((name, version.schema.clone()));
        self.versions.push(version);
        Ok(())
    }

    pub(crate) fn schema(&self) -> &JetSchema {
        &self.schema
    }

    /// The columns of particle data that it reads.
    pub(crate) fn columns(&self) -> Vec<&str> {
        let of_groomers =
            self.groomers.iter().flat_map(|groomer| groomer.tool().columns()).copied();
        let of_observables =
            self.observables.iter().flat_map(Observable::columns).map(String::as_str);
        let of_fields = self.particle_fields.iter().filter_map(|field| match field {
            ParticleField::Column(name) => Some(name.as_str()),
            _ => None,
        });
        of_groomers
            .chain(of_observables)
            .chain(of_fields)
            .chain(self.versions.iter().flat_map(Self::columns))
            .collect()
    }

    /// The record of a jet, unless it is groomed away.
    pub(crate) fn record(
        &self,
        found: Found<'_>,
        particles: &Particles<'_>,
        subtractor: Option<&Subtractor>,
    ) -> Result<Option<JetRecord>, ToolError> {
        if self.groomers.is_empty() {
            self.measure(found, &[], particles, subtractor).map(Some)
        } else {
            self.groom(found.jet, particles, subtractor)
        }
    }

    fn groom(
        &self,
        whole: AnyJet<'_>,
        particles: &Particles<'_>,
        subtractor: Option<&Subtractor>,
    ) -> Result<Option<JetRecord>, ToolError> {
        let mut groomed: Option<Groomed> = None;
        for groomer in &self.groomers {
            let jet = groomed.as_ref().map_or(whole, Into::into);
            groomed = Some(groomer.apply(jet.with_data(&particles.data), subtractor)?);
        }
        let Some(Groomed { jet, values, .. }) = &groomed else { return Ok(None) };
        let found = Found::from(jet);
        if found.indices.is_empty() {
            return Ok(None);
        }
        self.measure(found, values, particles, subtractor).map(Some)
    }

    fn measure(
        &self,
        found: Found<'_>,
        of_groomer: &[f64],
        particles: &Particles<'_>,
        subtractor: Option<&Subtractor>,
    ) -> Result<JetRecord, ToolError> {
        // Its observables and its groomed versions share one tree and one table of angles.
        let memo = Memo::default();
        let jet = found.jet.with_data(&particles.data).with_memo(&memo);
        let mut record = JetRecord::new(found.momentum, found.indices);
        record.values.extend(self.has_area.then(|| found.area.unwrap_or(f64::NAN)));
        record.values.extend(of_groomer);
        for observable in &self.observables {
            match observable.fields() {
                Some(_) => record.lists.push(observable.values(jet)?),
                None => record.values.push(observable.value(jet)?),
            }
        }
        if !self.particle_fields.is_empty() {
            let row = |&index| {
                self.particle_fields
                    .iter()
                    .map(move |field| field.value(particles, index, &found.momentum))
            };
            record.lists.push(record.constituents.iter().flat_map(row).collect());
        }
        for version in &self.versions {
            record.groomed.push(version.groom(jet, particles, subtractor)?);
        }
        particles.to_positions(&mut record.constituents);
        Ok(record)
    }
}
