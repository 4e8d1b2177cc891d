use super::PseudoJet;
use super::coordinates::{ordinary_rapidity, phi};
use std::hint::select_unpredictable as select;

/// Eight momenta in columns, for the clustering engines.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct MomentumBatch([[f64; 8]; 4]);

impl MomentumBatch {
    /// Enters one of the eight.
    #[inline(always)]
    pub fn set(&mut self, lane: usize, pseudojet: &PseudoJet) {
        let [px, py, pz, e] = &mut self.0;
        [px[lane], py[lane], pz[lane], e[lane]] = pseudojet.four_mom();
        e[lane] = select(pseudojet.has_stored_coordinates(), f64::NAN, e[lane]);
    }

    /// The rapidities and azimuths, to the same bits as [`PseudoJet::rap`] and [`PseudoJet::phi`],
    /// in a form that compiles to the caller's vector instructions.
    ///
    /// The rapidity is NaN where those must be asked instead: on the beam axis, for extreme sizes
    /// and for coordinates that were given.
    #[inline(always)]
    pub fn coordinates(&self) -> ([f64; 8], [f64; 8]) {
        let ([px, py, pz, e], [mut raps, mut phis]) = (&self.0, [[0.0; 8]; 2]);
        for i in 0..8 {
            let (rap, holds) = ordinary_rapidity(px[i], py[i], pz[i], e[i]);
            raps[i] = select(holds, rap, f64::NAN);
            phis[i] = phi(px[i], py[i]);
        }
        (raps, phis)
    }
}
