//! The routines of FastJet's Fortran wrapper, under the names that Fortran compilers give them.
//!
//! Arrays must be as large as that wrapper needs them: `p` holds `npart` momenta, and the outputs
//! have room for their results.

mod event;
mod order;
mod state;

use crate::boundary::{give, not_negative, required, write_array};
use crate::failure::Result;
use event::{Algorithm, Ghosts};
use state::{Arrays, Slot, with_state};
use std::mem::MaybeUninit;

type In<'a, T> = Option<&'a T>;
type Out<'a, T> = Option<&'a mut MaybeUninit<T>>;

/// Defines a clustering routine and its `nocache` form, which leaves the last event as it is.
macro_rules! clustering_routines {
    ($cached:ident, $nocache:ident: $algorithm:ident($parameter:ident) $(, $ghosts:tt)?) => {
        clustering_routines!(@one $cached, Last, $algorithm, $parameter $(, $ghosts)?);
        clustering_routines!(@one $nocache, NoCache, $algorithm, $parameter $(, $ghosts)?);
    };
    (
        @one $name:ident, $slot:ident, $algorithm:ident, $parameter:ident
        $(, ($max_rap:ident, $repeat:ident, $area:ident))?
    ) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(
            p: *const f64,
            npart: *const i32,
            r: In<f64>,
            $parameter: In<f64>,
            $($max_rap: In<f64>, $repeat: In<i32>, $area: In<f64>,)?
            jets: *mut [f64; 4],
            njets: *mut i32,
        ) {
            with_state(stringify!($name), |state| {
                let algorithm = Algorithm::$algorithm(value!(r), value!($parameter));
                let ghosts = None $(.or(Ghosts::new(value!($max_rap), value!($repeat), value!($area))?))?;
                let arrays = Arrays { p, npart, jets, njets };
                // SAFETY: the arrays are as this module's comment says.
                unsafe { state.cluster(Slot::$slot, algorithm, ghosts, arrays) }
            })
        }
    };
}

/// The value of an input argument.
macro_rules! value {
    ($argument:ident) => {
        *required(stringify!($argument), $argument)?
    };
}

clustering_routines!(fastjetppgenkt_, fastjetppgenktnocache_: PpGenKt(palg));
clustering_routines!(fastjeteegenkt_, fastjeteegenktnocache_: EeGenKt(palg));
clustering_routines!(fastjetsiscone_, fastjetsisconenocache_: SisCone(f));
clustering_routines!(
    fastjetppgenktwitharea_, fastjetppgenktwithareanocache_: PpGenKt(palg),
    (ghost_maxrap, nrepeat, ghost_area)
);
clustering_routines!(
    fastjetsisconewitharea_, fastjetsisconewithareanocache_: SisCone(f),
    (ghost_maxrap, nrepeat, ghost_area)
);

#[unsafe(no_mangle)]
unsafe extern "C" fn fastjetconstituents_(ijet: *const i32, indices: *mut i32, count: *mut i32) {
    with_state("fastjetconstituents", |state| {
        // SAFETY: the arrays are as this module's comment says.
        unsafe {
            let jet = state.last().jet(*required("ijet", ijet.as_ref())?)?;
            let mut written = 0;
            let numbers = jet.constituents().map(|particle| particle.index() as i32 + 1);
            write_array("constituent_indices", indices, numbers.inspect(|_| written += 1))?;
            write_array("nconstituents", count, [written])
        }
    })
}

#[unsafe(no_mangle)]
extern "C" fn fastjetarea_(ijet: In<i32>) -> f64 {
    with_state("fastjetarea", |state| state.last().area(value!(ijet)))
}

#[unsafe(no_mangle)]
extern "C" fn fastjetdmerge_(n: In<i32>) -> f64 {
    merging_scale("fastjetdmerge", n, fastjet::Step::distance)
}

#[unsafe(no_mangle)]
extern "C" fn fastjetdmergemax_(n: In<i32>) -> f64 {
    merging_scale("fastjetdmergemax", n, fastjet::Step::max_distance)
}

fn merging_scale(routine: &str, n: In<i32>, scale: fn(&fastjet::Step) -> f64) -> f64 {
    with_state(routine, |state| -> Result<f64> {
        Ok(state.last().step_to(not_negative("n", value!(n).into())?)?.map_or(0.0, scale))
    })
}

#[unsafe(no_mangle)]
extern "C" fn fastjetglobalrhoandsigma_(
    rapmin: In<f64>,
    rapmax: In<f64>,
    phimin: In<f64>,
    phimax: In<f64>,
    rho: Out<f64>,
    sigma: Out<f64>,
    meanarea: Out<f64>,
) {
    with_state("fastjetglobalrhoandsigma", |state| {
        let (rap, phi) = (value!(rapmin)..=value!(rapmax), value!(phimin)..=value!(phimax));
        let background = state.last().background(rap, phi)?;
        state.warn(&background.warnings);
        give("rho", rho, background.rho)?;
        give("sigma", sigma, background.sigma)?;
        give("meanarea", meanarea, background.mean_area)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn calls_that_take_turns_with_radii_allocate_nothing() {
        let partons = [[9.0, 1.0, 0.0, 10.0], [8.0, -1.0, 0.0, 9.0], [-17.0, 0.0, 3.0, 18.0]];
        let count_jets = |radius: f64| {
            let (p, mut jets, mut njets) = (partons.as_flattened(), [[0.0; 4]; 3], 0);
            let (r, palg) = (Some(&radius), Some(&-1.0));
            // SAFETY: both arrays have room for three momenta.
            unsafe { fastjetppgenkt_(p.as_ptr(), &3, r, palg, jets.as_mut_ptr(), &mut njets) };
            njets
        };
        let take_turns = || assert_eq!([0.1, 0.4].map(count_jets), [3, 2]);
        take_turns();
        assert_eq!(allocation_counter::measure(take_turns).count_total, 0);
    }
}
