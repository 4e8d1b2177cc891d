//! Writes a finished cone to the history, as a chain of merges at distance 0.

use fastjet_core::{Error, PseudoJet, Recorder};

/// Records a jet whose momentum comes from the definition's recombiner.
pub(crate) fn recombined(
    recorder: &mut Recorder<'_>,
    members: impl Iterator<Item = u32>,
) -> Result<(), Error> {
    chain(recorder, members, |_, _, _| None)
}

/// Records a jet whose momentum is the sum of its members', whatever the recombiner.
pub(crate) fn summed(
    recorder: &mut Recorder<'_>,
    members: impl Iterator<Item = u32>,
) -> Result<(), Error> {
    chain(recorder, members, |_, jet, particle| Some(*jet + *particle))
}

/// Records a jet, unless it is empty. `momentum` is given each further member, the jet so far and
/// that member's momentum. It returns their merged momentum, or leaves that to the recombiner.
pub(crate) fn chain(
    recorder: &mut Recorder<'_>,
    mut members: impl Iterator<Item = u32>,
    mut momentum: impl FnMut(u32, &PseudoJet, &PseudoJet) -> Option<PseudoJet>,
) -> Result<(), Error> {
    let Some(first) = members.next() else { return Ok(()) };
    let jet = members.try_fold(first as usize, |jet, member| {
        let (pseudojets, particle) = (recorder.pseudojets(), member as usize);
        match momentum(member, &pseudojets[jet], &pseudojets[particle]) {
            Some(merged) => recorder.merge_into(jet, particle, 0.0, merged),
            None => recorder.merge(jet, particle, 0.0),
        }
    })?;
    recorder.merge_with_beam(jet, recorder.pseudojets()[jet].pt2())
}

/// The massless momentum of the Snowmass convention.
pub(crate) fn massless(pt: f64, eta: f64, phi: f64) -> PseudoJet {
    let (sin, cos) = libm::sincos(phi);
    PseudoJet::new(pt * cos, pt * sin, pt * libm::sinh(eta), pt * libm::cosh(eta))
}
