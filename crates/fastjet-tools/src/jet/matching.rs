//! Pairing the jets of two collections.

use crate::ToolError;
use crate::columns::point_of;
use crate::error::{check_particles, upper_limit};
use fastjet_core::{Error, PseudoJet};

/// All pairs are looked at, and those within reach are sorted.
const MOST_JETS: usize = 10_000;

/// For each of `jets`, the position of its partner among `others`.
///
/// The nearest pair in rapidity and azimuth is matched first, then the nearest of the rest, as far
/// as a ΔR of `max_distance`. No jet has two partners. Of equally near pairs, the first is taken.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let at = |y| PseudoJet::from_pt_y_phi_m(50.0, y, 1.0, 0.0);
/// let partners = fastjet_tools::match_jets(&[at(0.0), at(0.3)], &[at(2.0), at(0.2)], 0.4)?;
/// assert_eq!(partners, [None, Some(1)]);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
pub fn match_jets(
    jets: &[impl AsRef<PseudoJet>],
    others: &[impl AsRef<PseudoJet>],
    max_distance: f64,
) -> Result<Vec<Option<usize>>, ToolError> {
    upper_limit("max_distance", max_distance)?;
    let points = |jets: Vec<PseudoJet>| {
        let (count, limit) = (jets.len(), MOST_JETS);
        if count > limit {
            return Err(Error::TooManyParticles { count, limit, algorithm: "matching" });
        }
        check_particles(&jets).map(|()| Vec::from_iter(jets.iter().map(point_of)))
    };
    let jets = points(jets.iter().map(|jet| *jet.as_ref()).collect())?;
    let others = points(others.iter().map(|jet| *jet.as_ref()).collect())?;

    let mut pairs = Vec::new();
    for (jet, point) in jets.iter().enumerate() {
        let distances = others.iter().map(|&other| point.distance2(other).sqrt()).enumerate();
        let near = distances.filter(|&(_, distance)| distance <= max_distance);
        pairs.extend(near.map(|(other, distance)| (distance, jet, other)));
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));

    let (mut partners, mut is_taken) = (vec![None; jets.len()], vec![false; others.len()]);
    for (_, jet, other) in pairs {
        if partners[jet].is_none() && !is_taken[other] {
            (partners[jet], is_taken[other]) = (Some(other), true);
        }
    }
    Ok(partners)
}
