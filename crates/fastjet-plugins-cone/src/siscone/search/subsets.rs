//! All the subsets of a few particles at once, each in a lane of its own.
//!
//! Most subsets that point into their square are still not stable, and by a wide margin. A rough
//! axis shows that without a logarithm.

use super::chart::{Projection, Site, Terms, margins};
use fearless_simd::{Simd, f64x8, prelude::*};

/// With this many open particles or fewer, trying their subsets is cheaper than quartering.
pub(super) const FEW: usize = 4;

/// For each particle, a bit for every subset that holds it.
const HOLDERS: [u64; FEW] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];

/// The same for the first three particles, as factors in the lanes.
const SHARES: [[f64; 8]; 3] = [
    [0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0],
    [0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 1.0, 1.0],
    [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0],
];

/// A bit for each subset of the first `count` of `open` that, added to the certain particles, may
/// be a stable cone with its axis between `edges`. Bit i of a subset's number says whether it holds
/// particle i.
#[inline(always)]
pub(super) fn promising_subsets<S: Simd, P: Projection>(
    simd: S,
    projection: &P,
    [a, b, c, d]: [f64; 4],
    certain: Terms,
    open: [&Site<P>; FEW],
    count: usize,
) -> u64 {
    let splat = f64x8::splat;
    let edges = [splat(simd, a), splat(simd, b), splat(simd, c), splat(simd, d)];
    let mut halves = [[splat(simd, 0.0); 4]; 2];
    for term in 0..4 {
        let mut sum = splat(simd, certain[term]);
        for (shares, site) in SHARES.into_iter().zip(open) {
            sum += f64x8::load_array(simd, shares) * site.terms[term];
        }
        [halves[0][term], halves[1][term]] = [sum, sum + open[3].terms[term]];
    }

    let mut promising = 0;
    for (half, sums) in halves.into_iter().enumerate() {
        let [a, b, c, d] = margins(sums, edges);
        let mut subsets = a.min(b).min(c.min(d)).simd_gt(0.0).to_bitmask();
        // Those with a blank in them do not count.
        subsets &= ((1 << (1 << count)) - 1) >> (8 * half);
        if subsets == 0 {
            continue;
        }
        let axes = P::rough_axes(sums);
        for (holders, site) in HOLDERS.into_iter().zip(open) {
            let [surely, maybe] = projection.roughly_covers(&axes, site.point);
            let holders = holders >> (8 * half);
            subsets &= holders & maybe.to_bitmask() | !holders & !surely.to_bitmask();
        }
        promising |= subsets << (8 * half);
    }
    promising
}
