use super::sequence::Sequence;
use super::status::{Status, status_of};
use crate::boundary::{List, not_negative, required, write_array};
use crate::failure::Result;
use fastjet::{ClusterSequence, Error, Jet};
use std::mem::MaybeUninit;

/// Lists the jets that `select` picks, hardest first and without those of ghosts alone.
fn list_jets(
    sequence: Option<&Sequence>,
    list: List<'_, i64>,
    select: impl FnOnce(&ClusterSequence) -> Result<Vec<Jet<'_>>>,
) -> Status {
    status_of(|| {
        let sequence = required("sequence", sequence)?;
        let history = sequence.history()?;
        let mut jets = select(history)?;
        if let Some((event, _)) = sequence.measured() {
            jets = event.measure(jets)?.iter().map(|measured| measured.jet).collect();
        }
        let jets = history.definition().hardest_first(jets);
        list.fill("jets", jets.iter().map(|jet| jet.index() as i64))
    })
}

/// Lists the jets with pt >= `ptmin`. Every list of jets is by falling pt, or by falling energy for
/// an e+e- algorithm, and is no longer than the list of particles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_inclusive_jets(
    sequence: Option<&Sequence>,
    ptmin: f64,
    jets: *mut i64,
    capacity: i64,
    count: Option<&mut MaybeUninit<i64>>,
) -> Status {
    // SAFETY: the header's contract for lists.
    list_jets(sequence, unsafe { List::new(jets, capacity, count) }, |history| {
        if ptmin >= 0.0 {
            Ok(history.inclusive_jets(ptmin))
        } else {
            Err(Error::InvalidParameter { name: "ptmin", value: ptmin, allowed: "0 or more" }
                .into())
        }
    })
}

/// Lists exactly `njets` exclusive jets. With fewer particles, the status is `FJRS_UNAVAILABLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_exclusive_jets(
    sequence: Option<&Sequence>,
    njets: i64,
    jets: *mut i64,
    capacity: i64,
    count: Option<&mut MaybeUninit<i64>>,
) -> Status {
    // SAFETY: the header's contract for lists.
    let list = unsafe { List::new(jets, capacity, count) };
    list_jets(sequence, list, |history| Ok(history.exclusive_jets(not_negative("njets", njets)?)?))
}

/// Lists `njets` exclusive jets, or every particle if there are fewer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_exclusive_jets_up_to(
    sequence: Option<&Sequence>,
    njets: i64,
    jets: *mut i64,
    capacity: i64,
    count: Option<&mut MaybeUninit<i64>>,
) -> Status {
    // SAFETY: the header's contract for lists.
    list_jets(sequence, unsafe { List::new(jets, capacity, count) }, |history| {
        Ok(history.exclusive_jets_up_to(not_negative("njets", njets)?)?)
    })
}

/// Lists the jets just before the first step with a distance above `dcut`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_exclusive_jets_dcut(
    sequence: Option<&Sequence>,
    dcut: f64,
    jets: *mut i64,
    capacity: i64,
    count: Option<&mut MaybeUninit<i64>>,
) -> Status {
    // SAFETY: the header's contract for lists.
    let list = unsafe { List::new(jets, capacity, count) };
    list_jets(sequence, list, |history| Ok(history.exclusive_jets_dcut(dcut)?))
}

/// Lists the jets for a `dcut` of `ycut` times the square of the total energy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_exclusive_jets_ycut(
    sequence: Option<&Sequence>,
    ycut: f64,
    jets: *mut i64,
    capacity: i64,
    count: Option<&mut MaybeUninit<i64>>,
) -> Status {
    // SAFETY: the header's contract for lists.
    let list = unsafe { List::new(jets, capacity, count) };
    list_jets(sequence, list, |history| Ok(history.exclusive_jets_ycut(ycut)?))
}

/// Lists the particles of a jet, as ascending positions in the input. Ghosts are left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_constituents(
    sequence: Option<&Sequence>,
    jet: i64,
    particles: *mut i64,
    capacity: i64,
    count: Option<&mut MaybeUninit<i64>>,
) -> Status {
    // SAFETY: the header's contract for lists.
    let list = unsafe { List::new(particles, capacity, count) };
    status_of(|| {
        let indices = required("sequence", sequence)?.jet(jet)?.constituent_indices();
        list.fill("particles", indices.iter().map(|&index| index as i64))
    })
}

/// Writes the four components of a jet's momentum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_momentum(
    sequence: Option<&Sequence>,
    jet: i64,
    momentum: *mut f64,
) -> Status {
    status_of(|| {
        let jet = required("sequence", sequence)?.jet(jet)?;
        // SAFETY: the header's contract makes a momentum four doubles.
        unsafe { write_array("momentum", momentum, jet.four_mom()) }
    })
}

/// Writes four doubles: a jet's pt, rapidity, azimuth in [0, 2 pi) and mass.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_pt_rap_phi_m(
    sequence: Option<&Sequence>,
    jet: i64,
    values: *mut f64,
) -> Status {
    status_of(|| {
        let jet = required("sequence", sequence)?.jet(jet)?;
        // SAFETY: the header asks for room for four doubles.
        unsafe { write_array("values", values, [jet.pt(), jet.rap(), jet.phi(), jet.m()]) }
    })
}
