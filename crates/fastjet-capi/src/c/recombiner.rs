use crate::boundary::required;
use crate::failure::Result;
use fastjet::{PseudoJet, Recombiner};
use std::ffi::c_void;
use std::sync::atomic::{AtomicI64, AtomicPtr, Ordering::Relaxed};

/// Writes the momentum that results from merging `a` and `b`. They count the particles from 0, and
/// then the results of this function's calls. It must return normally: a NaN ends the clustering.
pub(crate) type Recombine =
    Option<extern "C" fn(context: *mut c_void, a: i64, b: i64, momentum: *mut f64)>;

/// A caller's function as a recombiner. User indices carry the numbers that it knows pseudojets by.
///
/// A sequence keeps its definition, and so this, but only clustering calls it.
#[derive(Debug)]
pub(super) struct Callback {
    recombine: extern "C" fn(*mut c_void, i64, i64, *mut f64),
    // Atomic because a recombiner must be `Sync`.
    context: AtomicPtr<c_void>,
    next_number: AtomicI64,
}

impl Callback {
    /// The recombiner for these particles, which it numbers.
    pub(super) fn numbering(
        particles: &mut [PseudoJet],
        recombine: Recombine,
        context: *mut c_void,
    ) -> Result<Self> {
        (0..).zip(&mut *particles).for_each(|(number, particle)| particle.set_user_index(number));
        let (recombine, count) = (required("recombine", recombine)?, particles.len() as i64);
        Ok(Self { recombine, context: context.into(), next_number: count.into() })
    }
}

impl Recombiner for Callback {
    fn description(&self) -> String {
        "the caller's recombination".into()
    }

    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
        let mut momentum = [f64::NAN; 4];
        // An algorithm that mixes in sums of its own has no numbers for them, and fails.
        if a.user_index() >= 0 && b.user_index() >= 0 {
            let context = self.context.load(Relaxed);
            (self.recombine)(context, a.user_index(), b.user_index(), momentum.as_mut_ptr());
        }
        let [px, py, pz, e] = momentum;
        PseudoJet::new(px, py, pz, e).with_user_index(self.next_number.fetch_add(1, Relaxed))
    }
}
