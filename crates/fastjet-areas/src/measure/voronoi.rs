//! Areas from the Voronoi cells of the particles.

use super::{Details, Measured, along_history};
use crate::AreaWarning;
use fastjet_core::{ClusterSequence, Error, PseudoJet};
use fastjet_geometry::voronoi_areas;
use fastjet_strategies::locate;
use std::sync::OnceLock;

pub(super) fn measure(sequence: ClusterSequence, radius: f64) -> Result<Measured, Error> {
    // FastJet leaves out the forward beam axis and the zero vector, but not the backward axis.
    let has_cell = |particle: &PseudoJet| particle.pt2() != 0.0 || particle.e() != particle.pz();
    let particles = sequence.particles();
    let (mut points, mut kept) = (locate(particles), particles.iter().map(has_cell));
    points.retain(|_| kept.next() == Some(true));
    let cells = voronoi_areas(&points, radius).map_err(|error| Error::Algorithm(error.into()))?;
    let warnings = AreaWarning::those([(cells.contains(&None), AreaWarning::CoincidentParticles)]);

    let mut cells = cells.into_iter();
    let area_of = |particle| if has_cell(particle) { cells.next().flatten() } else { None };
    let of_particles = particles.iter().map(area_of).map(Option::unwrap_or_default);
    let areas = along_history(&sequence, of_particles, |a, b| a + b);
    let (errors, vectors) = (Vec::new(), OnceLock::new());
    Ok(Measured { sequence, areas, errors, vectors, details: Details::Voronoi, warnings })
}

/// The area four-vector of each pseudojet: its particles, each scaled to pt = its area.
pub(super) fn vectors(sequence: &ClusterSequence, areas: &[f64]) -> Vec<PseudoJet> {
    let vector_of = |(particle, area): (&PseudoJet, &f64)| {
        let scale = if particle.pt2() > 0.0 { area / particle.pt() } else { 0.0 };
        PseudoJet::from(particle.four_mom().map(|component| component * scale))
    };
    along_history(sequence, sequence.particles().iter().zip(areas).map(vector_of), |a, b| a + b)
}
