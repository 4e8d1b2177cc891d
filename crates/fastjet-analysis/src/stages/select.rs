//! From an event to the particles that count, with their data.

use super::particles::{Origin, Particles};
use crate::{ParticleSettings, RunError, Warning};
use fastjet_core::{Error, PseudoJet};
use fastjet_event::{Event, Particle, Selection};
use fastjet_tools::ToolError;
use std::collections::{BTreeMap, BTreeSet};

/// Weighs and cuts the particles, and gathers their `columns`.
pub(crate) fn select(
    event: &Event,
    settings: &ParticleSettings,
    columns: &BTreeSet<String>,
    warnings: &mut Vec<Warning>,
) -> Result<Particles<'static>, RunError> {
    let has_cuts = *settings != ParticleSettings::default();
    let weights = settings.weight.as_deref().map(|name| column(event, name)).transpose()?;
    let selection = selection(settings);

    let mut momenta = Vec::with_capacity(event.particles.len());
    for (row, &particle) in event.particles.iter().enumerate().filter(|(_, it)| !it.is_gap()) {
        let particle = match weights {
            Some(weights) if weights[row] == 0.0 => continue,
            Some(weights) => weighted(particle, weights[row], row)?,
            None => particle,
        };
        // No cut may hide a particle that the clustering would refuse.
        if !particle.momentum.is_valid() {
            let momentum = particle.momentum.four_mom();
            return Err(ToolError::from(Error::InvalidParticle { index: row, momentum }).into());
        }
        if !has_cuts || selection.keeps(&particle)? {
            momenta.push(particle.momentum.with_user_index(row as i64));
        }
    }
    if settings.visible && event.particles.iter().any(|it| it.pdg_id.is_none() && !it.is_gap()) {
        warnings.push(Warning::UnknownKinds);
    }

    let rows = momenta.iter().map(|momentum: &PseudoJet| momentum.user_index() as usize);
    let mut data = BTreeMap::new();
    for name in columns {
        data.insert(name.clone(), gather(event, name, rows.clone())?);
    }
    // Without cuts, constituents point into the input as it is, gaps and all.
    let origin = |(rank, row)| Origin { row, position: if has_cuts { rank } else { row } };
    let origins =
        (momenta.len() < event.particles.len()).then(|| rows.enumerate().map(origin).collect());
    Ok(Particles { momenta: momenta.into(), origins, data })
}

fn selection(settings: &ParticleSettings) -> Selection {
    let mut selection = Selection::default();
    (selection.visible, selection.charged) = (settings.visible, settings.charged);
    (selection.ptmin, selection.rapmax, selection.etamax) =
        (settings.ptmin, settings.rapmax, settings.etamax);
    selection
}

fn weighted(mut particle: Particle, weight: f64, row: usize) -> Result<Particle, RunError> {
    if !(weight > 0.0 && weight.is_finite()) {
        let allowed = "it must be a finite number, 0 or more";
        return Err(RunError::BadValue(format!(
            "particle {row} has the weight {weight}: {allowed}"
        )));
    }
    particle.momentum *= weight;
    Ok(particle)
}

/// One column's numbers for some rows of the event.
fn gather(
    event: &Event,
    name: &str,
    rows: impl Iterator<Item = usize>,
) -> Result<Vec<f64>, RunError> {
    let lacking = |columns| {
        RunError::Lacking(format!(
            "the settings need the particles' {name}, but the input has no column for {columns}"
        ))
    };
    let particles = &event.particles;
    match name {
        "charge" => rows
            .map(|row| particles[row].charge().ok_or_else(|| lacking("charge or pdg_id")))
            .collect(),
        "pdg_id"
            if particles.iter().any(|it| !it.is_gap())
                && particles.iter().all(|it| it.pdg_id.is_none()) =>
        {
            Err(lacking("pdg_id"))
        }
        "pdg_id" => Ok(rows.map(|row| particles[row].pdg_id.map_or(0.0, f64::from)).collect()),
        _ => column(event, name).map(|column| rows.map(|row| column[row]).collect()),
    }
}

fn column<'e>(event: &'e Event, name: &str) -> Result<&'e [f64], RunError> {
    let count = event.particles.len();
    match event.columns.get(name) {
        Some(column) if column.len() == count => Ok(column),
        Some(column) => Err(RunError::BadValue(format!(
            "the column '{name}' has {} numbers for {count} particles",
            column.len()
        ))),
        None if count == 0 => Ok(&[]),
        None => Err(RunError::Lacking(format!("the input has no column '{name}'"))),
    }
}
