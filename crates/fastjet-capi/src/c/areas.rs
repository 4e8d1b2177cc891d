use super::sequence::Sequence;
use super::status::{Status, status_of};
use crate::boundary::{give, required, write_array};
use crate::failure::{Failure, Result};
use fastjet::{AreaJet, AreaSequence, Background, Subtractor};
use std::ffi::c_char;
use std::mem::MaybeUninit;

impl Sequence {
    pub(super) fn areas(&self) -> Result<&AreaSequence> {
        self.history()?;
        let areas = self.measured().and_then(|(event, _)| event.areas());
        Ok(areas.ok_or(Failure::NotMeasured("areas: see fjrs_definition_set_area"))?)
    }

    fn area_jet(&self, index: i64) -> Result<AreaJet<'_>> {
        Ok(self.areas()?.with_area(self.jet(index)?)?)
    }

    fn background(&self) -> Result<&Background> {
        self.history()?;
        let background = self.measured().and_then(|(event, _)| event.background());
        Ok(background.ok_or(Failure::NotMeasured("rho: see fjrs_definition_set_rho"))?)
    }
}

/// The scalar area of a jet.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_area(
    sequence: Option<&Sequence>,
    jet: i64,
    area: Option<&mut MaybeUninit<f64>>,
) -> Status {
    status_of(|| give("area", area, required("sequence", sequence)?.area_jet(jet)?.area()))
}

/// Writes the area four-vector of a jet, as a momentum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_area_4vector(
    sequence: Option<&Sequence>,
    jet: i64,
    area: *mut f64,
) -> Status {
    status_of(|| {
        let vector = required("sequence", sequence)?.area_jet(jet)?.area_4vector();
        // SAFETY: the header's contract makes a momentum four doubles.
        unsafe { write_array("area", area, vector.four_mom()) }
    })
}

/// The background's pt per unit area, and its fluctuation.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_rho(
    sequence: Option<&Sequence>,
    rho: Option<&mut MaybeUninit<f64>>,
    sigma: Option<&mut MaybeUninit<f64>>,
) -> Status {
    status_of(|| {
        let background = required("sequence", sequence)?.background()?;
        give("rho", rho, background.rho)?;
        give("sigma", sigma, background.sigma)
    })
}

/// Writes a jet's momentum less rho times its area four-vector, or zeros if that takes all its pt.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_subtracted_momentum(
    sequence: Option<&Sequence>,
    jet: i64,
    momentum: *mut f64,
) -> Status {
    status_of(|| {
        let sequence = required("sequence", sequence)?;
        let subtractor = Subtractor::new(sequence.background()?.clone());
        let subtracted = subtractor.subtract(sequence.area_jet(jet)?)?;
        // SAFETY: the header's contract makes a momentum four doubles.
        unsafe { write_array("momentum", momentum, subtracted.four_mom()) }
    })
}

/// Reasons to doubt the event's areas or rho, a line each, or "". The sequence owns the string,
/// which lasts until its next event.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_warnings(
    sequence: Option<&Sequence>,
    text: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    status_of(|| {
        let measured = required("sequence", sequence)?.measured();
        give("text", text, measured.map_or(c"", |(_, warnings)| warnings).as_ptr())
    })
}
