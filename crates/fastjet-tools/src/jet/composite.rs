use super::constituent::Area;
use super::{AnyJet, Constituent};
use crate::ToolError;
use fastjet_areas::Subtractor;
use fastjet_core::{Jet, JetDefinition, PseudoJet, Scheme};
use std::ops::{Deref, Range};

/// A jet that owns its constituents: what tools make. It dereferences to its momentum.
///
/// The default is the empty jet, with zero momentum. It is what remains of a jet that is groomed
/// away entirely.
///
/// ```
/// # use fastjet_core::*;
/// # use fastjet_tools::CompositeJet;
/// let particles = [PseudoJet::new(30.0, 0.0, 0.0, 30.0), PseudoJet::new(-30.0, 0.0, 0.0, 30.0)];
/// let sequence = JetDefinition::new(fastjet_strategies::AntiKt::new(0.4)?).cluster(&particles)?;
/// let dijet = CompositeJet::join(sequence.inclusive_jets(20.0));
/// assert_eq!((dijet.m(), dijet.pieces().len()), (60.0, 2));
/// assert_eq!(dijet.constituent_indices(), [0, 1]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct CompositeJet {
    momentum: PseudoJet,
    constituents: Vec<Constituent>,
    pieces: Vec<Piece>,
    pub(super) area: Option<Area>,
    /// A definition with the jet's recombiner, unless that is the E scheme.
    pub(super) recombination: Option<JetDefinition>,
}

#[derive(Clone, Debug)]
struct Piece {
    momentum: PseudoJet,
    constituents: Range<usize>,
    area: Option<Area>,
}

impl Piece {
    /// The piece that a branch makes once `collect` has appended its constituents.
    fn append<'a>(
        branch: Jet<'a>,
        constituents: &mut Vec<Constituent>,
        collect: impl FnOnce(Jet<'a>, &mut Vec<Constituent>),
    ) -> Self {
        let start = constituents.len();
        collect(branch, constituents);
        let area = area_of(&constituents[start..]);
        Self { momentum: *branch, constituents: start..constituents.len(), area }
    }
}

impl CompositeJet {
    /// A copy of any jet, which does not borrow from its sequence.
    pub fn new<'a>(jet: impl Into<AnyJet<'a>>) -> Self {
        let jet = jet.into();
        if let Some(composite) = jet.as_composite() {
            return composite.clone();
        }
        let copy = match jet.history() {
            Some(history) => Self::of_branch(jet, history),
            None => Self::of_constituents(jet.constituents()),
        };
        Self { area: jet.area(), ..copy }
    }

    /// The sum of the four-momenta of `jets`, which become its [`pieces`](Self::pieces).
    pub fn join<'a>(jets: impl IntoIterator<Item = impl Into<AnyJet<'a>>>) -> Self {
        Self::joined(None, jets)
    }

    /// The same, with the momenta merged one after another by the recombiner of `definition`.
    pub fn join_with<'a>(
        definition: &JetDefinition,
        jets: impl IntoIterator<Item = impl Into<AnyJet<'a>>>,
    ) -> Self {
        Self::joined(Some(definition), jets)
    }

    fn joined<'a>(
        definition: Option<&JetDefinition>,
        jets: impl IntoIterator<Item = impl Into<AnyJet<'a>>>,
    ) -> Self {
        let (mut constituents, mut pieces) = (Vec::new(), Vec::new());
        for jet in jets {
            let (jet, start) = (jet.into(), constituents.len());
            constituents.extend(jet.constituents());
            let constituents = start..constituents.len();
            pieces.push(Piece { momentum: jet.momentum(), constituents, area: jet.area() });
        }
        Self::of_pieces(definition, constituents, pieces)
    }

    /// The join of some branches of a tree. `collect` appends the `count` constituents of all.
    pub(crate) fn of_branches<'a>(
        definition: &JetDefinition,
        branches: &[Jet<'a>],
        count: usize,
        mut collect: impl FnMut(Jet<'a>, &mut Vec<Constituent>),
    ) -> Self {
        let mut constituents = Vec::with_capacity(count);
        let piece = |&branch| Piece::append(branch, &mut constituents, &mut collect);
        let pieces = branches.iter().map(piece).collect();
        Self::of_pieces(Some(definition), constituents, pieces)
    }

    fn of_pieces(
        definition: Option<&JetDefinition>,
        constituents: Vec<Constituent>,
        pieces: Vec<Piece>,
    ) -> Self {
        let recombiner = definition.map_or(&Scheme::E as _, JetDefinition::recombiner);
        let momenta = pieces.iter().map(|piece| piece.momentum);
        let Some(momentum) = momenta.reduce(|sum, piece| recombiner.recombine(&sum, &piece)) else {
            return Self::default();
        };
        let area = Area::total(pieces.iter().map(|piece| piece.area));
        Self { momentum, constituents, pieces, area, recombination: None }.recombined_by(definition)
    }

    /// The sum of these particles, without pieces.
    pub(crate) fn of_constituents(constituents: Vec<Constituent>) -> Self {
        let (momentum, area) = (constituents.iter().sum(), area_of(&constituents));
        Self { momentum, constituents, area, ..Self::default() }
    }

    /// A branch of the history that `jet` itself belongs to.
    pub(super) fn of_branch(jet: AnyJet<'_>, branch: Jet<'_>) -> Self {
        Self::of_parents(branch, branch.parents(), 0, |part, constituents| {
            constituents.extend(part.constituents().map(|p| jet.constituent(p.index(), *p)));
        })
    }

    /// A branch with two `parents`, the harder first, or none. `collect` lists their constituents,
    /// of which there are about `count`.
    pub(crate) fn of_parents<'a>(
        branch: Jet<'a>,
        parents: Option<(Jet<'a>, Jet<'a>)>,
        count: usize,
        mut collect: impl FnMut(Jet<'a>, &mut Vec<Constituent>),
    ) -> Self {
        let (mut constituents, mut pieces) = (Vec::with_capacity(count), Vec::new());
        if let Some((harder, softer)) = parents {
            // Constituents come in FastJet's order, which starts with the older parent.
            let is_reversed = softer.index() < harder.index();
            for parent in if is_reversed { [softer, harder] } else { [harder, softer] } {
                pieces.push(Piece::append(parent, &mut constituents, &mut collect));
            }
            pieces.rotate_left(is_reversed.into());
        } else {
            collect(branch, &mut constituents);
        }
        let area = area_of(&constituents);
        Self { momentum: *branch, constituents, pieces, area, recombination: None }
            .recombined_by(Some(branch.sequence().definition()))
    }

    pub(crate) fn recombined_by(self, definition: Option<&JetDefinition>) -> Self {
        let unusual = definition.filter(|definition| definition.scheme() != Some(Scheme::E));
        Self { recombination: unusual.cloned(), ..self }
    }

    /// Whether it has no constituents.
    pub fn is_empty(&self) -> bool {
        self.constituents.is_empty()
    }

    /// Its particles, explicit ghosts included.
    pub fn constituents(&self) -> &[Constituent] {
        &self.constituents
    }

    /// The positions of its real particles in the original input, ascending.
    pub fn constituent_indices(&self) -> Vec<usize> {
        let real = self.constituents.iter().filter(|constituent| !constituent.is_ghost);
        let mut indices: Vec<_> = real.map(|constituent| constituent.index).collect();
        indices.sort_unstable();
        indices
    }

    /// What it was put together from: the jets that were joined, the subjets that a filter kept, or
    /// the two sides of its last merge, the harder first. They have no pieces of their own.
    pub fn pieces(&self) -> Vec<Self> {
        let as_jet = |piece: &Piece| Self {
            momentum: piece.momentum,
            constituents: self.constituents[piece.constituents.clone()].to_vec(),
            pieces: Vec::new(),
            area: piece.area,
            recombination: self.recombination.clone(),
        };
        self.pieces.iter().map(as_jet).collect()
    }

    /// Its scalar area. A whole jet or a sum of them keeps any kind of area. A part of a jet has
    /// one only with explicit ghosts or Voronoi cells.
    pub fn area(&self) -> Option<f64> {
        self.area.map(|area| area.scalar)
    }

    /// Its area four-vector, where it has an [`area`](Self::area).
    pub fn area_4vector(&self) -> Option<PseudoJet> {
        self.area.map(|area| area.vector.into())
    }

    /// The same jet with the background taken out of its momentum. Its pieces and constituents
    /// stay as they are.
    pub fn subtracted(mut self, subtractor: &Subtractor) -> Result<Self, ToolError> {
        if self.is_empty() {
            return Ok(self);
        }
        self.momentum = subtract(subtractor, &self.momentum, self.area)?;
        Ok(self)
    }

    /// The same jet with every momentum changed. That leaves its areas without meaning.
    pub(super) fn transformed(mut self, change: impl Fn(&PseudoJet) -> PseudoJet) -> Self {
        (self.momentum, self.area) = (change(&self.momentum), None);
        for piece in &mut self.pieces {
            (piece.momentum, piece.area) = (change(&piece.momentum), None);
        }
        for particle in &mut self.constituents {
            (particle.momentum, particle.area) = (change(&particle.momentum), None);
        }
        self
    }
}

fn area_of(constituents: &[Constituent]) -> Option<Area> {
    constituents.first()?;
    Area::total(constituents.iter().map(|constituent| constituent.area))
}

pub(super) fn subtract(
    subtractor: &Subtractor,
    momentum: &PseudoJet,
    area: Option<Area>,
) -> Result<PseudoJet, ToolError> {
    Ok(subtractor.subtract_area(momentum, &area.ok_or(ToolError::NoAreas)?.vector.into())?)
}

/// The sum of the four-momenta of some constituents, without pieces.
impl FromIterator<Constituent> for CompositeJet {
    fn from_iter<I: IntoIterator<Item = Constituent>>(constituents: I) -> Self {
        Self::of_constituents(constituents.into_iter().collect())
    }
}

impl Deref for CompositeJet {
    type Target = PseudoJet;

    fn deref(&self) -> &PseudoJet {
        &self.momentum
    }
}

impl AsRef<PseudoJet> for CompositeJet {
    fn as_ref(&self) -> &PseudoJet {
        &self.momentum
    }
}
