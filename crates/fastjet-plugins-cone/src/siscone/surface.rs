//! What sets the cylinder of hadron colliders apart from the sphere of e⁺e⁻ colliders.

use super::protojet::{Footprint, Protojet};
use super::scale::Totals;
use super::search::{Chart, Projection};
use fastjet_core::{Error, Geometry, PseudoJet};
use std::fmt::Debug;

/// A particle that takes part in the clustering.
#[derive(Debug)]
pub(super) struct Particle<S: Surface> {
    /// Its position in the input.
    pub(super) index: usize,
    pub(super) momentum: PseudoJet,
    pub(super) pt: f64,
    pub(super) point: S::Point,
    pub(super) footprint: Footprint,
}

impl<S: Surface> Particle<S> {
    /// Those of `momenta` that take part, in order.
    pub(super) fn select(momenta: &[PseudoJet]) -> Result<Vec<Self>, Error> {
        let mut particles = Vec::with_capacity(momenta.len());
        for (index, &momentum) in momenta.iter().enumerate() {
            if S::takes_part(index, &momentum)? {
                let point = S::point(&momentum);
                let footprint = S::footprint(point);
                particles.push(Self { index, momentum, pt: momentum.pt(), point, footprint });
            }
        }
        Ok(particles)
    }
}

/// What a variant and its options are called.
pub(super) struct Names {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    /// The quantity of [`Surface::hardness2`].
    pub(super) hardness: &'static str,
    pub(super) protojet_cut: &'static str,
}

/// A surface on which cones are drawn. Its values are the scales that can order protojets there.
pub(super) trait Surface:
    Copy + Debug + Default + PartialEq + Send + Sync + 'static
{
    /// The direction of a momentum.
    type Point: Copy + Debug;
    type Projection: Projection;

    const GEOMETRY: Geometry;
    const NAMES: Names;

    fn takes_part(index: usize, particle: &PseudoJet) -> Result<bool, Error>;

    fn point(momentum: &PseudoJet) -> Self::Point;

    fn footprint(point: Self::Point) -> Footprint;

    /// The measure of distance by which shared particles are split.
    fn separation(a: Self::Point, b: Self::Point) -> f64;

    /// The square, with its sign, of the quantity that cuts on protojets and ranks jets.
    fn hardness2(momentum: &PseudoJet) -> f64;

    /// Charts that between them cover every possible axis.
    fn charts(particles: &[Particle<Self>], radius: f64) -> Vec<Chart<Self::Projection>>;

    /// The scale in FastJet's words.
    fn description(self) -> &'static str;

    /// The scale in a definition's text.
    fn keyword(self) -> &'static str;

    /// The squared scale of `members`, which have these `totals`.
    fn scale2(self, totals: &Totals, members: &[u32], particles: &[Particle<Self>]) -> f64;

    /// The scale on which overlaps are measured.
    fn for_overlaps(self) -> Self;

    /// A number with the sign of the scale of `a` less that of `b`. Shared particles cancel in it
    /// exactly, so it tells protojets apart that differ by ghosts alone.
    fn lead(self, a: &Protojet, b: &Protojet, particles: &[Particle<Self>]) -> f64;
}
