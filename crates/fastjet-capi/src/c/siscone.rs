use super::sequence::Sequence;
use super::status::{Status, status_of};
use crate::boundary::{List, give, required};
use crate::failure::{Failure, Result};
use fastjet::SisConeExtras;
use std::mem::MaybeUninit;

/// A set of particles that is exactly what lies within R of its own axis. This layout is final.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct StableCone {
    /// The sum of its particles.
    pub momentum: [f64; 4],
    /// The pass that found it, from 0.
    pub pass: i64,
}

fn extras_of(sequence: Option<&Sequence>) -> Result<&SisConeExtras> {
    let extras = required("sequence", sequence)?.history()?.extras();
    extras.ok_or_else(|| Failure::NotMeasured("SISCone").into())
}

/// Lists SISCone's stable cones, by pass. There may be more of them than particles. For any other
/// algorithm this function and the next two give `FJRS_UNAVAILABLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_siscone_stable_cones(
    sequence: Option<&Sequence>,
    cones: *mut StableCone,
    capacity: i64,
    count: Option<&mut MaybeUninit<i64>>,
) -> Status {
    // SAFETY: the header's contract for lists.
    let list = unsafe { List::new(cones, capacity, count) };
    let convert = |cone: &fastjet::StableCone| StableCone {
        momentum: cone.momentum().four_mom(),
        pass: cone.pass() as i64,
    };
    status_of(|| list.fill("cones", extras_of(sequence)?.stable_cones().iter().map(convert)))
}

/// The pass that found the particles of an inclusive jet, from 0, or -1 for any other pseudojet.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_siscone_pass(
    sequence: Option<&Sequence>,
    jet: i64,
    pass: Option<&mut MaybeUninit<i64>>,
) -> Status {
    status_of(|| {
        let found = extras_of(sequence)?.pass(required("sequence", sequence)?.jet(jet)?);
        give("pass", pass, found.map_or(-1, |pass| pass as i64))
    })
}

/// The smallest difference between a shared particle's squared distances to two axes, over all
/// splits, or the largest double if there was no split.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_siscone_most_ambiguous_split(
    sequence: Option<&Sequence>,
    difference: Option<&mut MaybeUninit<f64>>,
) -> Status {
    status_of(|| {
        let smallest = extras_of(sequence)?.most_ambiguous_split();
        give("difference", difference, smallest.unwrap_or(f64::MAX))
    })
}
