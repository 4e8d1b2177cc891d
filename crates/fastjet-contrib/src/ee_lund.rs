use crate::numbers::{TINY, chord2, cross, dot, unit};
use fastjet_core::{ClusterSequence, Jet, JetDefinition};
use fastjet_tools::{EventObservable, Observable, ToolError};
use std::f64::consts::{PI, TAU};

/// The Lund planes of an e⁺e⁻ event: one for each of its two exclusive jets, and one for each
/// emission, down to some depth.
///
/// Karlberg, Salam, Scyboz and Verheyen, arXiv:2103.16526; Hamilton et al., arXiv:2111.01161.
#[doc(alias = "RecursiveLundEEGenerator")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EeLund {
    max_depth: usize,
}

/// One splitting of an [`EeLund`]. Its harder side is the one with the larger |p|.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct EeLundDeclustering {
    /// −ln tan(θ/2), for the angle θ between the sides.
    pub eta: f64,
    /// The softer side's |p|, times sin θ.
    pub kt: f64,
    /// The softer side's share of their |p|.
    pub z: f64,
    /// The azimuth ψ̄: how far the plane of the two sides has turned since the first splitting.
    pub psibar: f64,
    /// The mass of the pair.
    pub m: f64,
    /// How many emissions lie between its plane and the jet.
    pub depth: usize,
    /// The number of its plane. That of the jet with the larger pz is 0, and the other's is 1.
    pub plane: usize,
    /// The number of the plane of its softer side, unless that is too deep.
    pub leaf: Option<usize>,
    /// +1 within the jet with the larger pz, and −1 within the other.
    pub sign: f64,
}

/// A branch that has yet to be visited.
#[derive(Clone, Copy)]
struct Branch<'a> {
    jet: Jet<'a>,
    depth: usize,
    plane: usize,
    sign: f64,
    /// The normal and ψ̄ of the splitting that it came from.
    above: Option<([f64; 3], f64)>,
}

impl EeLund {
    /// The planes down to this depth, or all of them. Depth 0 has only those of the two jets.
    pub fn new(max_depth: Option<usize>) -> Self {
        Self { max_depth: max_depth.unwrap_or(usize::MAX) }
    }

    /// The splittings of a whole history, usually Cambridge's with ycut = 1, by falling kt.
    pub fn apply(&self, history: &ClusterSequence) -> Result<Vec<EeLundDeclustering>, ToolError> {
        let [a, b] = history.exclusive_jets_up_to(2)?[..] else { return Ok(Vec::new()) };
        let (forward, backward) = if a.pz() >= b.pz() { (a, b) } else { (b, a) };
        let top = |jet, plane, sign| Branch { jet, depth: 0, plane, sign, above: None };
        let mut pending = vec![top(backward, 1, -1.0), top(forward, 0, 1.0)];
        let (mut found, mut first, mut leaves) = (Vec::new(), None, 2..);

        while let Some(branch @ Branch { jet, depth, plane, sign, above }) = pending.pop() {
            let Some((a, b)) = jet.parents() else { continue };
            let (harder, softer) = if a.modp2() < b.modp2() { (b, a) } else { (a, b) };
            let (h, k) = (harder.direction(), softer.direction());
            let normal = unit(cross(h, k)).filter(|_| softer.modp2() > 0.0).ok_or_else(|| {
                ToolError::Other(
                    "a splitting has no Lund azimuth: its sides are parallel, or at rest".into(),
                )
            })?;
            let psibar = above.or(first).map_or(0.0, |(earlier, psibar)| {
                let turn = if dot(cross(earlier, normal), h) > 0.0 { sign } else { -sign };
                wrapped(psibar + turn * angle_of_normals(earlier, normal))
            });
            first.get_or_insert((normal, psibar));

            let leaf = if depth < self.max_depth { leaves.next() } else { None };
            let (sin, tan_of_half) = sine_and_tangent_of_half(chord2(h, k));
            let (eta, kt) = (-libm::log(tan_of_half), softer.modp() * sin);
            let z = softer.modp() / (harder.modp() + softer.modp());
            found.push(EeLundDeclustering {
                eta,
                kt,
                z,
                psibar,
                m: jet.m(),
                depth,
                plane,
                leaf,
                sign,
            });

            let below = Branch { above: Some((normal, psibar)), ..branch };
            pending.extend(leaf.map(|plane| Branch {
                jet: softer,
                depth: depth + 1,
                plane,
                ..below
            }));
            pending.push(Branch { jet: harder, ..below });
        }
        found.sort_by(|a, b| b.kt.total_cmp(&a.kt));
        Ok(found)
    }

    /// The list `eelund` of each event, for the history that `definition` gives it. A missing leaf
    /// is −1.
    pub fn observable(self, definition: JetDefinition) -> EventObservable {
        let fields = &["eta", "kt", "z", "psibar", "m", "depth", "plane", "leaf", "sign"];
        EventObservable(Observable::list("eelund", fields, move |event| {
            let row = |it: EeLundDeclustering| {
                let (depth, plane) = (it.depth as f64, it.plane as f64);
                let leaf = it.leaf.map_or(-1.0, |leaf| leaf as f64);
                [it.eta, it.kt, it.z, it.psibar, it.m, depth, plane, leaf, it.sign]
            };
            Ok(self
                .apply(&definition.cluster(&event.particles()?)?)?
                .into_iter()
                .map(row)
                .collect())
        }))
    }
}

/// sin θ and tan(θ/2), given 2(1 − cos θ).
fn sine_and_tangent_of_half(chord2: f64) -> (f64, f64) {
    let sin_of_half = 0.5 * chord2.sqrt();
    let cos_of_half =
        if chord2 <= 2.0 * TINY { 1.0 } else { (1.0 - 0.25 * chord2).max(0.0).sqrt() };
    (2.0 * sin_of_half * cos_of_half, sin_of_half / cos_of_half)
}

fn angle_of_normals(a: [f64; 3], b: [f64; 3]) -> f64 {
    match chord2(a, b) {
        chord2 if chord2 > 4.0 - 2.0 * TINY => PI,
        chord2 => 2.0 * libm::asin(0.5 * chord2.sqrt()),
    }
}

fn wrapped(angle: f64) -> f64 {
    if angle.abs() > PI { angle - TAU.copysign(angle) } else { angle }
}
