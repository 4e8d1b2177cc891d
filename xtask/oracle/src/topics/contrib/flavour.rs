//! The job `flavour hadrons|crowded DEFINITION`. `cpp/flavour.cc` has its twin.
//!
//! Events hold only momenta, so both sides draw each particle's code from the bits of its px.

use crate::clustering::momenta;
use crate::events::{Event, particles_of};
use crate::topic::Job;
use anyhow::{Context, Result, bail};
use fastjet::{Annotated, Geometry, ParticleData, parse_definition, sorted_by_e};

const PARTONS: [i32; 8] = [21, 21, 21, 22, 5, 5, 5, 4];
const LIGHT: [i32; 16] = [22, 22, 22, 22, 22, 22, 22, 22, 211, 211, 211, 321, 130, 2212, 11, 3122];
const HEAVY: [i32; 16] =
    [511, 521, 531, 541, 5122, 5332, 553, 5, 411, 421, 431, 4122, 443, 4, 5503, 6];

fn lot(component: f64) -> usize {
    (component.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize
}

/// One hadron in fifty is heavy, and half of the particles of a crowded event are.
fn pdg_id(&[px, ..]: &[f64; 4], is_crowded: bool) -> f64 {
    let (number, kind) = (lot(px), lot(px) / 2);
    let hadrons = if (kind / 16).is_multiple_of(50) { HEAVY } else { LIGHT };
    let id = if is_crowded { PARTONS[kind % 8] } else { hadrons[kind % 16] };
    f64::from(if number % 2 == 1 { -id } else { id })
}

/// From 3 to 24 of the particles, squeezed into the space of a few jets and spread out in pt.
fn crowded(event: &Event) -> Event {
    let squeeze = |&[px, py, pz, _]: &[f64; 4]| {
        let scale = [0.1, 1.0, 1.0, 10.0][lot(py) % 4];
        let (px, py, pz) = (scale * (px.abs() + py.abs()), py * (0.6 * scale), pz * (0.2 * scale));
        [px, py, pz, (px * px + py * py + pz * pz).sqrt()]
    };
    event.iter().take(3 + event.len() % 22).map(squeeze).collect()
}

/// The flavours and constituents of the jets above 10 GeV, of all jets of a crowded event, or of four
/// exclusive jets in e⁺e⁻.
pub(super) fn job(words: &[&str]) -> Result<Job> {
    let &[kind, definition] = words else {
        bail!("'flavour' takes a kind of event and a definition")
    };
    let (is_crowded, definition) = (kind == "crowded", parse_definition(definition)?);
    Ok(Box::new(move |event, answer| {
        let event = if is_crowded { &crowded(event) } else { event };
        let ids = event.iter().map(|particle| pdg_id(particle, is_crowded)).collect();
        let (particles, data) = (particles_of(event), ParticleData::from([("pdg_id".into(), ids)]));
        let algorithm = Annotated::of(&definition).context("that has no flavour")?;
        let sequence = algorithm.for_event(&definition, &particles, &data)?.cluster(&particles)?;
        let jets = sorted_by_e(match algorithm.geometry() {
            Geometry::Sphere => sequence.exclusive_jets_up_to(4)?,
            _ => sequence.inclusive_jets(if is_crowded { 0.0 } else { 10.0 }),
        });
        let labels = algorithm.labels(&jets, &data)?;
        let (jets, labels): (Vec<_>, Vec<_>) =
            jets.into_iter().zip(labels).filter_map(|(jet, label)| Some((jet, label?))).unzip();

        let mut owners = vec![-1.0; particles.len()];
        for (owner, jet) in jets.iter().enumerate() {
            jet.constituents().for_each(|particle| owners[particle.index()] = owner as f64);
        }
        answer.exact("flavours", labels.into_iter().flatten().map(f64::from));
        answer.exact("jet of each particle", owners);
        momenta(answer, "jets", &jets);
        Ok(())
    }))
}
