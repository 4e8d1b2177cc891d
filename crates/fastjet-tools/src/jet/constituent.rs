use fastjet_areas::AreaJet;
use fastjet_core::PseudoJet;

/// A particle of a [`CompositeJet`](crate::CompositeJet).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Constituent {
    /// Its momentum, with the user's index.
    pub momentum: PseudoJet,
    /// Its position among the particles that were first clustered. Explicit ghosts follow them.
    pub index: usize,
    /// Whether it is an explicit ghost.
    pub is_ghost: bool,
    pub(crate) area: Option<Area>,
}

impl Constituent {
    pub(crate) fn new(momentum: PseudoJet, index: usize) -> Self {
        Self { momentum, index, is_ghost: false, area: None }
    }

    /// Its own share of the jet's area. Only explicit ghosts and Voronoi cells define that.
    pub fn area(&self) -> Option<f64> {
        self.area.map(|area| area.scalar)
    }
}

impl AsRef<PseudoJet> for Constituent {
    fn as_ref(&self) -> &PseudoJet {
        &self.momentum
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Area {
    pub(super) scalar: f64,
    pub(super) vector: [f64; 4],
}

impl Area {
    pub(super) fn of(jet: AreaJet<'_>) -> Self {
        Self { scalar: jet.area(), vector: jet.area_4vector().four_mom() }
    }

    /// The sum, if every part has an area.
    pub(super) fn total(parts: impl IntoIterator<Item = Option<Self>>) -> Option<Self> {
        parts.into_iter().try_fold(Self::default(), |sum, part| {
            let Self { scalar, vector } = part?;
            let vector = std::array::from_fn(|axis| sum.vector[axis] + vector[axis]);
            Some(Self { scalar: sum.scalar + scalar, vector })
        })
    }
}
